#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <scanpd/io/decimal.hpp>
#include <scanpd/limits.hpp>
#include <scanpd/measure.hpp>

namespace cli {

enum exit_status : int {
  answered = 0,
  bad_input = 1,
  bad_usage = 2,
  limit_reached = 3,
  own_fault = 4
};

/// A command line that makes no sense, whatever the files hold.
struct usage_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Taxa or sites given on the command line, in a file, or both.
struct name_list {
  std::optional<std::string> names;
  std::string file;

  [[nodiscard]] bool given() const { return names || !file.empty(); }
};

/// The command line. Amounts stay text until the cost table has set their unit.
struct arguments {
  std::string command;

  std::string network_file;
  std::optional<std::string> network;
  std::optional<std::string> burn_in;
  std::optional<double> missing_length;
  std::string negative_length = "error";
  std::string homonyms = "error";

  std::string costs_file;
  std::string cost_column;
  std::optional<std::string> default_cost;
  std::string decimal_mark;

  std::string risk_file;
  std::string risk_scale = "edge2";
  std::string risk_column;
  std::optional<std::string> default_risk;
  std::string sites_file;

  std::string measure = "all-paths";
  std::string missing_probability = "error";
  std::string method = "exact";
  std::string kind = "node";
  std::optional<std::string> budget;
  std::optional<std::string> count;
  std::optional<std::string> target;
  std::optional<std::string> at;
  std::size_t points = 0;
  std::optional<std::size_t> top;
  name_list taxa, chosen, required, excluded;

  double gap = 0;  ///< As a share, from 0 to 1.
  double time_limit = 60;
  std::size_t memory_limit = scanpd::default_memory_limit;
  unsigned threads = 1;
  std::uint64_t seed = 1;
  std::string convolution = "auto";
  std::string solver = "auto";

  bool json = false;
  bool csv = false;
  bool edges = false;
  bool explain = false;
  std::string svg_file, lp_file, dot_file, prune_file;

  /// The network comes first.
  [[nodiscard]] std::vector<std::string> input_files() const;
  /// All inputs but the network.
  [[nodiscard]] std::vector<std::string> table_files() const;
  [[nodiscard]] std::vector<std::string> output_files() const;
  [[nodiscard]] bool all_networks() const { return network == "all"; }

  [[nodiscard]] bool has_risks() const { return !risk_file.empty(); }
  [[nodiscard]] bool has_sites() const { return !sites_file.empty(); }
  [[nodiscard]] bool averages() const { return measure == "average-tree"; }

  /// The measure, unless it `averages`. See `with_measure`.
  [[nodiscard]] scanpd::measure plain_measure() const {
    if (measure == "all-paths") return scanpd::all_paths;
    return measure == "max-tree" ? scanpd::max_tree : scanpd::min_tree;
  }

  [[nodiscard]] scanpd::decimal_mark mark() const {
    if (decimal_mark.empty()) return scanpd::decimal_mark::automatic;
    return decimal_mark == "comma" ? scanpd::decimal_mark::comma : scanpd::decimal_mark::point;
  }
};

/// Throws `usage_error` for options that make no sense together.
void check_combinations(const arguments& args);

/// Empty if the command line only asked for help or the version, which is then printed.
std::optional<arguments> parse_arguments(int argc, const char* const* argv);

}  // namespace cli
