#pragma once

// Instantiates, for one type of sums, what <scanpd/diversity/detail/engine.hpp> declares. Each type
// has a file of its own, so that they build side by side and a program links only those it uses.

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <scanpd/diversity/detail/calls/curve_tracer.hpp>
#include <scanpd/diversity/detail/calls/explainer.hpp>
#include <scanpd/diversity/detail/calls/marginals.hpp>
#include <scanpd/diversity/detail/calls/site_order.hpp>
#include <scanpd/diversity/detail/calls/target_search.hpp>

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define SCANPD_INSTANTIATE_ENGINE(Sum)                                                         \
  template answer<Sum> maximize(const problem<Sum>&, cost_type, context&);                     \
  template answer<Sum> maximize_greedily(const problem<Sum>&, cost_type, context&);            \
  template answer<Sum> cheapest_to_reach(const problem<Sum>&, Sum, context&);                  \
  template explained_answer<Sum> explain(const problem<Sum>&, cost_type, context&);            \
  template traced_curve<Sum> trace_curve(const problem<Sum>&, std::size_t, context&);          \
  template Sum score(const problem<Sum>&, std::span<const index_t>, context&);                 \
  template std::vector<double> chances_to_count(const problem<Sum>&, std::span<const index_t>, \
                                                context&);                                     \
  template std::vector<Sum> marginals_of(const problem<Sum>&, std::span<const index_t>,        \
                                         const std::vector<index_t>&, context&);               \
  template std::vector<ranked_site<Sum>> order_sites(const problem<Sum>&, context&);           \
  template switching longest_switching(const problem<Sum>&, context&);                         \
  template switching shortest_switching(const problem<Sum>&, context&);                        \
  template std::optional<circuit<Sum>> lay_out_signatures<Sum, min_tree_rules>(                \
      const problem<Sum>&, const rooted_tree&, context&, const circuit_extras&, double);       \
  template void solve_all_paths(solve_state<Sum>&);                                            \
  template void solve_max_tree(solve_state<Sum>&);                                             \
  template void solve_min_tree(solve_state<Sum>&);                                             \
  template void solve_sites(solve_state<Sum>&)

#define SCANPD_INSTANTIATE_FLOATING_MEASURES(Sum)                                           \
  template std::vector<Sum> chances_to_reach(const problem<Sum>&, std::span<const index_t>, \
                                             context&);                                     \
  template std::optional<circuit<Sum>> lay_out_signatures<Sum, average_tree_rules>(         \
      const problem<Sum>&, const rooted_tree&, context&, const circuit_extras&, double);    \
  template void solve_unrooted(solve_state<Sum>&, void (*)(solve_state<Sum>&), bool);       \
  template void solve_average_tree(solve_state<Sum>&)
// NOLINTEND(bugprone-macro-parentheses)
