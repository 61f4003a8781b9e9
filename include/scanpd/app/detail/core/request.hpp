#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include <scanpd/app/detail/core/front_end.hpp>
#include <scanpd/io/decimal.hpp>
#include <scanpd/limits.hpp>
#include <scanpd/measure.hpp>

namespace scanpd::detail::app {

/// A request that makes no sense, whatever the inputs hold.
struct usage_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A number, or a percentage of some whole that the inputs settle.
struct amount {
  decimal value;
  bool percent = false;

  [[nodiscard]] std::string text() const { return to_string(value) + (percent ? "%" : ""); }
};

/// A diversity, or a percentage of that of all taxa.
struct wanted_diversity {
  double value = 0;
  bool percent = false;
};

/// What a user asks, apart from the inputs. Most fields have the name and the value of one of the
/// program's options. A front works out the others, such as `has_risks`, from what it was given.
struct request {
  front_end front{};
  std::string command;  ///< The program's, such as "maximize". A target makes it "curve".
  bool has_risks = false;
  bool has_sites = false;
  bool unrooted = false;

  /// Which network of a source to solve: its number from 1, or else its name.
  std::optional<std::string> network;
  bool network_is_name = false;  ///< Even if it reads as a number.
  bool all_networks = false;
  bool mean = false;  ///< One answer, for the mean over the sample.
  std::optional<amount> burn_in;
  std::optional<double> missing_length;
  std::string negative_length = "error";
  std::string homonyms = "error";

  std::string cost_column;
  std::optional<decimal> default_cost;

  std::string risk_scale = "edge2";
  std::string risk_column;
  std::optional<std::string> default_risk;  ///< A chance or a category.

  std::string site_column, taxon_column, count_column;
  std::optional<double> min_count;

  std::string measure = "all-paths";
  std::optional<double> range_target;  ///< As a share.
  std::string missing_probability = "error";
  std::string method = "exact";
  std::string kind = "node";  ///< The scanwidth that `width` finds: "node" or "edge".
  std::optional<amount> budget;
  /// The budget was given as a number of taxa or sites, so no note need say that each costs 1.
  bool budget_is_count = false;
  std::optional<wanted_diversity> target;
  std::optional<amount> at;  ///< A budget for which `curve` also names the set.
  std::size_t points = 0;    ///< How many evenly spaced budgets `curve` solves. 0 is all.
  std::optional<std::size_t> top;

  std::optional<double> gap;  ///< As a share, from 0 to 1. See `accepted_gap`.
  double time_limit = 60;
  std::size_t memory_limit = default_memory_limit;
  unsigned threads = 1;
  std::uint64_t seed = 1;
  std::string convolution = "auto";
  std::string solver;  ///< Empty if the front has no such option.

  bool edges = false;
  bool explain = false;
  bool list_all = false;
  bool lists_extension = false;  ///< Whether `width` reports each vertex's parent.
  std::string svg_file, lp_file, dot_file, prune_file;

  [[nodiscard]] bool averages() const { return measure == "average-tree"; }

  /// Under a range target, a full proof seldom comes, and a close one comes at once.
  [[nodiscard]] double accepted_gap() const { return gap.value_or(range_target ? 0.01 : 0); }

  /// Such as "mean unrooted", for the title of a drawing.
  [[nodiscard]] std::string measure_in_words() const {
    return (mean ? "mean " : "") + (unrooted ? "unrooted" : measure);
  }

  /// Whether an SVG file shows the network, and not a plot.
  [[nodiscard]] bool draws_network() const {
    return !svg_file.empty() && command != "rank" && (command != "curve" || target);
  }

  /// The measure, unless it `averages`. See `with_measure`.
  [[nodiscard]] scanpd::measure plain_measure() const {
    if (measure == "all-paths") return all_paths;
    return measure == "max-tree" ? max_tree : min_tree;
  }

  [[nodiscard]] std::string option(std::string_view name, std::string_view value = "") const {
    return front.spell(name, value);
  }

  [[nodiscard]] usage_error more_than_all(std::string_view name, const std::string& share) const {
    return usage_error{option(name) + ": '" + share + "' is more than all"};
  }

  void say(const std::string& note) const { front.on_note(note); }
};

}  // namespace scanpd::detail::app
