#pragma once

// The paper's three programs on one problem of the sweep.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <scanpd/dp.hpp>

#include "support/dp.hpp"
#include "sweep/judge.hpp"

namespace sweep {

/// Calls `begin_call` with the program's command before each call that it judges.
template <class LengthMap, class BeginCall>
void try_paper_programs(const problem& input, LengthMap length, const judge& strict,
                        std::span<const cost_type> budgets, dice& random, BeginCall begin_call) {
  constexpr cost_type longest_axis = 1000;  // Finer costs would take up the time of the sweep.
  constexpr std::size_t widest = 7;         // So would the widest random trees.
  auto tree = test::any_extension(input.g, random);
  if (tree.width() > widest) tree = scanpd::node_scanwidth(input.g);

  if (input.counted == measure::min_tree) {
    const plan& one = one_of(strict.curve(), random);
    std::vector<std::size_t> taxa;
    std::string names;
    for (std::size_t i = 0; i < input.items.size(); ++i) {
      if ((one.items & only(i)) == 0) continue;
      taxa.push_back(input.items[i].id);
      names += (names.empty() ? "v" : ",v") + std::to_string(taxa.back());
    }
    begin_call("score --method dp --taxa '" + names + "'");
    const auto found = static_cast<number>(scanpd::dp::min_tree_pd(input.g, tree, length, taxa));
    strict.require_equal("the min-tree diversity", found, one.diversity);
    return;
  }

  scanpd::diversity_options<std::size_t> chosen;
  std::vector<cost_type> cost(num_vertices(input.g));
  cost_type fixed = 0;
  cost_type total = 0;
  for (const item& one : input.items) {
    cost[one.id] = one.cost;
    if (one.required) chosen.required.push_back(one.id);
    if (one.excluded) chosen.excluded.push_back(one.id);
    fixed += one.required ? one.cost : 0;
    total += one.excluded ? 0 : one.cost;
  }
  const auto counted = input.counted == measure::all_paths ? scanpd::all_paths : scanpd::max_tree;
  for (const cost_type budget : budgets) {
    if (std::min(budget - fixed, total - budget) > longest_axis) continue;
    begin_call("maximize --method dp --budget " + std::to_string(budget));
    const auto found =
        test::budgeted_pd(counted, input.g, tree, length, cost.data(), budget, chosen);
    judge::require(found.optimal, "the answer is not proved");
    strict.check_selection({found.taxa, found.cost, static_cast<number>(found.diversity),
                            static_cast<number>(found.upper_bound), found.optimal},
                           budget);
  }
}

/// Does nothing for the problems that the paper does not treat.
template <class BeginCall>
void try_paper_programs(const problem& input, const judge& strict,
                        std::span<const cost_type> budgets, dice random, BeginCall begin_call) {
  if (input.has_sites || !input.risk.empty() || input.counted == measure::average_tree ||
      input.is_reduced())
    return;
  if (!input.has_integer_lengths) {
    try_paper_programs(input, scanpd::edge_lengths(input.g), strict, budgets, random, begin_call);
    return;
  }
  using edge = scanpd::edge_t<network>;
  const auto whole = boost::make_function_property_map<edge>(
      [&input](const edge& e) { return static_cast<std::int64_t>(input.length(e)); });
  try_paper_programs(input, whole, strict, budgets, random, begin_call);
}

}  // namespace sweep
