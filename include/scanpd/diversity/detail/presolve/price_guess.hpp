#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include <scanpd/detail/knapsack.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/searching.hpp>

namespace scanpd::detail {

/// A guess at the price that gives the least bound, in linear time. Nothing is proved from it.
///
/// From the leaves up, each vertex is credited to one taxon below it: the one with the most credit
/// for its cost so far. That makes the problem a knapsack, whose critical ratio is the guess.
template <class Value>
class price_guess {
 public:
  double price = 0;
  double mean_cost = 0;  ///< Of the taxa that are bought at it.
  double bought = 0;     ///< How many they are.

  /// `budget` is what the required taxa leave.
  price_guess(const problem<Value>& input, cost_type budget)
      : input_(input), budget_(budget), taxa_(input.with_status(choice::open)) {
    erase_where(taxa_, [&](index_t v) { return input.cost[v] > budget; });
    share_out();
    plain_vector<knapsack_item> ranked = items();
    price = critical_ratio(ranked, budget);
    double spent = 0;
    for (const auto& [ratio, cost] : ranked) {
      const double is_bought = ratio >= price ? 1 : 0;
      spent += is_bought * static_cast<double>(cost);
      bought += is_bought;
    }
    mean_cost = spent / std::max(bought, 1.0);
  }

  /// The open taxa within the budget, with the ratios that they are credited with.
  [[nodiscard]] plain_vector<knapsack_item> items() const {
    plain_vector<knapsack_item> all(taxa_.size());
    for (const index_t i : indices(all.size()))
      all[i] = {claims_[i + first_taxon].ratio, input_.cost[taxa_[i]]};
    return all;
  }

  /// The open taxa that the budget buys at the price.
  [[nodiscard]] std::vector<index_t> taxa() const {
    std::vector<index_t> chosen;
    cost_type left = budget_;
    for (const bool at_price : {false, true}) {
      for (const index_t i : indices(taxa_.size())) {
        const double ratio = claims_[i + first_taxon].ratio;
        if (input_.cost[taxa_[i]] > left || (at_price ? ratio != price : ratio <= price)) continue;
        chosen.push_back(taxa_[i]);
        left -= input_.cost[taxa_[i]];
      }
    }
    return chosen;
  }

 private:
  struct claim {
    double ratio;
    double per_gain;  ///< What one unit of gain adds to the ratio.
  };

  static constexpr index_t nobody = 0;
  static constexpr index_t free_of_cost = 1;
  static constexpr index_t first_taxon = 2;

  SCANPD_DETAIL_PASS void share_out() {
    const dag& graph = *input_.graph;
    // A taxon claims a parent only if it mostly hangs from that one.
    constexpr double likely = 0.5;
    const bool all_in_edges = !input_.traits().keeps_one_in_edge;
    std::vector<index_t> owner(graph.size(), nobody);
    claims_.resize(taxa_.size() + first_taxon);
    claims_[nobody] = {-1, 0};
    claims_[free_of_cost] = {std::numeric_limits<double>::infinity(), 0};
    for (const index_t v : input_.with_status(choice::required)) owner[v] = free_of_cost;
    for (const index_t i : indices(taxa_.size())) {
      const auto cost = static_cast<double>(input_.cost[taxa_[i]]);
      owner[taxa_[i]] = i + first_taxon;
      claims_[i + first_taxon] = cost > 0 ? claim{0, 1 / cost} : claims_[free_of_cost];
    }
    for (index_t v = graph.size(); v-- > 0;) {
      const Value gain = input_.most_gain(v);
      claim& own = claims_[owner[v]];
      own.ratio += own.per_gain * static_cast<double>(gain);
      for (const index_t e : graph.in_edges(v)) {
        if (all_in_edges ? input_.chance_of(e) < likely : input_.length[e] != gain) continue;
        index_t& other = owner[graph.tail(e)];
        // This chooses without a branch, since a processor could not predict one.
        other += (owner[v] - other) * (own.ratio > claims_[other].ratio ? 1U : 0U);
        if (!all_in_edges) break;
      }
    }
  }

  const problem<Value>& input_;
  cost_type budget_;
  std::vector<index_t> taxa_;
  plain_vector<claim> claims_;
};

}  // namespace scanpd::detail
