#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/diversity/detail/search/scoring.hpp>
#include <scanpd/diversity/detail/search/unrooted_cases.hpp>
#include <scanpd/diversity/detail/solvers/greedy/coverage_gains.hpp>
#include <scanpd/diversity/detail/tables/marginal_tables.hpp>

namespace scanpd::detail {

/// One flow for the set, and one search from the ground in each direction.
template <class Value>
std::vector<Value> marginals_by_flow(const problem<Value>& input,
                                     const std::vector<bool>& is_chosen, watchdog& limits) {
  const std::vector<index_t> taxa = input.with_status(choice::open);
  path_packing<Value> paths(input, {}, limits);
  for (const index_t v : taxa) {
    if (is_chosen[v]) paths.add(v, limits);
  }
  std::vector<Value> change(is_chosen.size());
  paths.find_all_gains(limits);
  for (const index_t v : taxa) change[v] = paths.gain_bound(v);
  paths.find_all_losses(limits);
  for (const index_t v : taxa) {
    if (is_chosen[v]) change[v] = paths.gain_bound(v);
  }
  return change;
}

/// One scoring for each of the `items` that changes the set's taxa.
template <class Value>
std::vector<Value> marginals_by_scoring(const problem<Value>& input, std::span<const index_t> items,
                                        const std::vector<index_t>& chosen, context& call) {
  call.limits.begin_stage("scoring each change");
  context inner = call.for_subproblem();
  const std::vector<index_t> held = taxa_held_by(input, chosen);
  const Value value = score<Value>(input.measured(), held, inner);
  std::vector<Value> change(input.graph->size());
  for (const index_t v : items) {
    std::vector<index_t> others = chosen;
    if (std::erase(others, v) == 0) others.push_back(v);
    inner.limits.spend(std::size_t{16} * input.measured().graph->size());
    const std::vector<index_t> changed = taxa_held_by(input, others);
    if (changed.size() == held.size()) continue;
    const Value other = score<Value>(input.measured(), changed, inner);
    change[v] = std::max<Value>(changed.size() < held.size() ? value - other : other - value, 0);
  }
  return change;
}

/// One walk up from each site, and a second from each that is `chosen`.
template <class Value>
SCANPD_DETAIL_COLD std::vector<Value> range_marginals(const problem<Value>& input,
                                                      std::span<const index_t> chosen) {
  range_holdings held(*input.graph, *input.ranges);
  std::vector<bool> is_chosen(input.graph->size());
  for (const index_t site : chosen) {
    held.add(site);
    is_chosen[site] = true;
  }
  std::vector<Value> change(input.graph->size());
  for (const index_t site : index_range(first_site(input), input.graph->size()))
    change[site] = static_cast<Value>(is_chosen[site] ? held.loss(site) : held.gain(site));
  return change;
}

/// For each of the `items`, what it adds to the others that are `chosen`, which must be distinct.
template <class Value>
std::vector<Value> marginals_of(const problem<Value>& input, std::span<const index_t> items,
                                const std::vector<index_t>& chosen, context& call) {
  if (input.ranges) return range_marginals<Value>(input, chosen);
  if (!input.unrooted.empty()) return unrooted_marginals<Value>(input, chosen, call.limits);
  if (input.measured().traits().is_coverage())
    return all_paths_marginals<Value>(input, chosen, call.limits);
  if (input.of_taxa != nullptr || call.forces_solver)
    return marginals_by_scoring(input, items, chosen, call);

  std::vector<bool> is_chosen(input.graph->size());
  for (const index_t v : chosen) is_chosen[v] = true;
  // Tables must beat a flow or, without one, a scoring for each taxon.
  const bool by_flow = has_flow(input, call.limits);
  const double allowance = by_flow ? 1 : static_cast<double>(items.size() + 1);
  if (auto tables =
          marginal_tables<Value>::build(input, call, allowance * call.narrow_terms(*input.graph))) {
    tables->evaluate(is_chosen);
    return tables->marginals();
  }
  return by_flow ? marginals_by_flow(input, is_chosen, call.limits)
                 : marginals_by_scoring(input, items, chosen, call);
}

}  // namespace scanpd::detail
