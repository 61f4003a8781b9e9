#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include <scanpd/convolution/options.hpp>
#include <scanpd/detail/dag.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/core/parameters.hpp>
#include <scanpd/ilp/integer_program.hpp>
#include <scanpd/scanwidth/detail/rooted_tree.hpp>

namespace scanpd::detail {

/// The limits and options of one call, without the caller's types.
struct context {
  watchdog limits;
  /// The caller's tree-extension, if there is one for this graph.
  std::shared_ptr<const rooted_tree> extension{};
  unsigned threads = 1;
  convolution_method convolution = convolution_method::automatic;
  ilp_solver solver{};
  bool forces_solver = false;
  parameters tuning{};
  double gap = 0;  ///< That the caller accepts. It binds only a state that is told of it.

  /// The most terms that narrow tables for `graph` have.
  [[nodiscard]] double narrow_terms(const dag& graph) const {
    constexpr index_t search_setup = 100;  // A search takes as long to start as this many edges.
    return tuning.terms_per_edge * (graph.edge_count() + graph.size() + search_setup);
  }

  /// For a step whose stages and bounds would mislead the caller if they were reported.
  [[nodiscard]] context for_subproblem() const {
    context inner = *this;
    inner.limits.keep_quiet();
    return inner;
  }

  /// The same for a step on a graph that the caller's tree-extension does not fit.
  [[nodiscard]] context for_other_graph() const {
    context inner = for_subproblem();
    inner.extension = nullptr;
    return inner;
  }

  /// For one of many solves, which can be given up. A short limit then gets a short grace too.
  [[nodiscard]] context for_one_of_many() const {
    constexpr int graces_per_limit = 4;  // A call then overruns its limit by only a part of it.
    context inner = for_subproblem();
    inner.tuning.grace = std::min(tuning.grace, limits.time_limit() / graces_per_limit);
    return inner;
  }

  /// For the little work that turns what a limit left behind into an answer.
  [[nodiscard]] context with_grace() const {
    context extra = for_subproblem();
    extra.limits.grant_grace(tuning.grace);
    return extra;
  }
};

/// Runs `work(context)` within the grace, and returns the limit that it met even so, if any.
template <class Work>
std::optional<limit_met> run_with_grace(const context& call, Work work) {
  for (bool is_first_try = true;; is_first_try = false) {
    context extra = call.with_grace();
    std::optional<limit_met> met = run_within_limits([&] { work(extra); });
    // A grace covers only the requests to stop that came before it, so a later one earns another.
    if (!met || met->reason != obstacle::stop_request || !is_first_try) return met;
  }
}

}  // namespace scanpd::detail
