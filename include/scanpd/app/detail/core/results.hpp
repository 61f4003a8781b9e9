#pragma once

// What the commands find. A result refers to no graph, and amounts are in the cost table's money.

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <scanpd/diversity/selection.hpp>
#include <scanpd/io/decimal.hpp>

namespace scanpd::detail::app {

/// A taxon, or a site.
struct priced_item {
  std::string name;
  decimal cost;
};

/// What some sites hold.
struct holdings {
  std::vector<std::string> taxa;
  std::vector<std::size_t> counts;                   ///< Of the taxa in each site.
  std::optional<std::vector<double>> contributions;  ///< Empty if they are out of reach.
};

/// Whether an item is in a set. The set must be explained for `proved` and `loss` to be known.
struct decision {
  priced_item item;
  bool chosen = false;
  bool is_fixed = false;  ///< Required or excluded.
  bool proved = false;
  std::optional<double> loss{};          ///< As in `explanation`.
  std::optional<double> contribution{};  ///< Of a chosen site.
};

struct chosen_set {
  std::vector<priced_item> items{};
  decimal cost;
  double diversity = 0;
  std::optional<holdings> held{};                     ///< If the items are sites.
  std::optional<std::vector<decision>> candidates{};  ///< Every item, in the order of the input.
};

/// Of `maximize`, which has a `budget`, and of `curve` with a `target`.
struct plan_result {
  std::string measure;
  chosen_set chosen;
  std::size_t taxon_count = 0;            ///< In the network.
  std::size_t item_count = 0;             ///< To choose from.
  std::optional<double> total_diversity;  ///< Empty if it is out of reach.
  std::optional<double> baseline;  ///< With risks: the expected diversity if nothing is chosen.
  bool optimal = false;
  obstacle reason = obstacle::none;
  double upper_bound = 0;
  double gap = 0;  ///< 1 - diversity / `upper_bound`.
  selection_method method = selection_method::tables;
  std::optional<decimal> budget{};
  std::optional<double> target{};
  decimal cost_bound{};  ///< With a target: no cheaper set reaches it.
  double cost_gap = 0;   ///< 1 - `cost_bound` / cost.
  /// From the most needed item to the least wanted, so that the close calls meet in the middle.
  std::optional<std::vector<decision>> decisions{};

  /// The gap that a request's `gap` refers to.
  [[nodiscard]] double open_gap() const { return target ? cost_gap : gap; }
};

struct curve_result {
  struct point {
    decimal cost;
    double diversity = 0;
  };

  std::string measure;
  std::optional<double> total_diversity;  ///< Empty if it is out of reach.
  std::optional<double> baseline;
  bool optimal = false;
  bool complete = false;
  obstacle reason = obstacle::none;
  double gap = 0;  ///< The widest of any budget that was solved.
  std::vector<point> points{};
  std::optional<chosen_set> at{};
};

/// How large a given set is.
struct set_counts {
  struct count {
    std::size_t in_set = 0, all = 0;
  };

  count taxa;
  std::optional<count> sites{};
};

struct score_result {
  struct edge {
    std::string parent, child;
    double length = 0;
    double chance = 1;  ///< That it counts.
  };

  std::string measure;
  set_counts counts;
  double diversity = 0;
  std::optional<double> baseline;
  std::optional<std::vector<edge>> edges{};
  bool shows_chances = false;  ///< Only average-tree, risks and range targets have any below 1.
};

struct marginal_result {
  struct change {
    std::string item;
    bool in_set = false;
    double diversity = 0;
  };

  std::string measure;
  set_counts counts;
  std::optional<double> baseline;
  double diversity = 0;           ///< Of the set. Known only beside a baseline.
  std::vector<change> changes{};  ///< One for each item: the set's first, and the largest first.
};

struct rank_result {
  struct row {
    std::string taxon;
    double distinctiveness = 0, risk = 0, ed2 = 0, edge2 = 0;
  };

  std::size_t taxon_count = 0;
  bool has_risks = false;
  std::vector<row> rows{};  ///< The highest first.
};

struct site_rank_result {
  struct row {
    std::string site;
    decimal cost;          ///< Of this site and all before it.
    double diversity = 0;  ///< The same.
  };

  std::size_t site_count = 0;
  std::optional<double> total_diversity{};  ///< Empty if it is out of reach.
  std::optional<double> baseline{};
  std::vector<row> rows{};
};

struct width_result {
  std::string kind;
  std::size_t width = 0, lower_bound = 0;
  bool optimal = false;
  std::vector<std::pair<std::string, std::string>> parents{};  ///< Each vertex, and its parent.
};

struct info_result {
  std::size_t taxa = 0, vertices = 0, edges = 0, reticulations = 0, level = 0;
};

struct newick_result {
  std::string text;  ///< Without the end of its line.
};

/// How many networks of a sample were solved, and how many of those with proof.
struct sample_counts {
  std::size_t expected = 0, solved = 0, proved = 0;
  std::string widest_gap{};  ///< Of any plan, in words. Empty if all plans are proved.
};

/// What a mean, an unrooted tree or a range target adds to any result.
struct reductions {
  struct spread {
    double lowest = 0, highest = 0;
  };

  struct range {
    std::string taxon;
    double share = 0;  ///< That the set holds.
    bool meets_target = false;
  };

  bool unrooted = false;
  std::optional<std::size_t> sample_size{};
  std::optional<spread> in_sample{};  ///< Of the set's diversity in the single networks.
  std::optional<double> range_target{};
  std::optional<std::vector<range>> ranges{};  ///< Of all taxa, if there is a set.

  [[nodiscard]] std::size_t taxa_at_target() const {
    std::size_t count = 0;
    for (std::size_t i = 0; ranges && i < ranges->size(); ++i)
      count += (*ranges)[i].meets_target ? 1U : 0U;
    return count;
  }
};

struct timings {
  double read = 0, solve = 0;
};

struct output_file {
  std::string path, contents;
};

/// What a command makes of one network. Nothing is written or printed until all of it is known.
struct report {
  std::variant<plan_result, curve_result, score_result, marginal_result, rank_result,
               site_rank_result, width_result, info_result, newick_result>
      result{};
  reductions reduced{};
  timings seconds{};
  std::vector<output_file> files{};
};

}  // namespace scanpd::detail::app
