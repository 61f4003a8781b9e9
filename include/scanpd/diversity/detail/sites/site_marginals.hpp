#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <scanpd/diversity/detail/scoring/coverage.hpp>
#include <scanpd/diversity/detail/sites/site_problem.hpp>

namespace scanpd::detail {

/// For each site, what it adds to the others that are `chosen`.
template <class Value>
std::vector<Value> site_marginals(const problem<Value>& input, std::vector<index_t> chosen,
                                  context& call) {
  const problem<Value>& taxa = *input.of_taxa;
  if (taxa.traits().is_coverage()) return all_paths_marginals<Value>(input, chosen, call.limits);
  call.limits.begin_stage("scoring each change");
  context inner = call.for_subproblem();
  const std::vector<index_t> held = taxa_held_by(input, chosen);
  const Value value = score(taxa, held, inner);
  std::vector<Value> change(input.graph->size());
  for (const index_t site : index_range(first_site(input), input.graph->size())) {
    std::vector<index_t> others = chosen;
    if (std::erase(others, site) == 0) others.push_back(site);
    inner.limits.spend(std::size_t{16} * first_site(input));
    const std::vector<index_t> changed = taxa_held_by(input, others);
    if (changed == held) continue;
    const Value other = score(taxa, changed, inner);
    change[site] = std::max<Value>(changed.size() < held.size() ? value - other : other - value, 0);
  }
  return change;
}

}  // namespace scanpd::detail
