#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include <scanpd/detail/instance.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/options.hpp>
#include <scanpd/scanwidth/detail/validation.hpp>

namespace scanpd::detail {

/// The options of one call, without the caller's types.
struct context {
  watchdog limits;
  const rooted_tree* extension = nullptr;  ///< The caller's. It extends every subproblem too.
  unsigned threads = 1;
  convolution_method convolution = convolution_method::automatic;
  ilp_solver solver{};
  bool forces_solver = false;
  time_span grace{2};          ///< How long after a limit a set may take to be scored.
  double terms_per_edge = 24;  ///< Tables up to this size beat a search without them.

  double outlook_allowance = 32;  ///< Outlooks get this many times that, before bounds are tried.

  double sites_per_taxon = 3;    ///< Sites that overlap this much get a search of their own.
  index_t few_vertices = 4000;   ///< For these, no shortcut is worth a try.
  std::size_t long_list = 4000;  ///< Of points. Then a set is polished before the gap is closed.
  std::size_t taxa_per_window = 16;  ///< Of prices, for a curve.

  [[nodiscard]] double narrow_terms(const dag& graph) const {
    return terms_per_edge * (graph.edge_count() + graph.size() + 100) + 4;
  }

  [[nodiscard]] context for_subproblem() const {
    context inner = *this;
    inner.limits = limits.for_subproblem();
    return inner;
  }

  /// For one of many solves, which can be given up. A short limit then gets a short grace too.
  [[nodiscard]] context for_one_of_many() const {
    context inner = for_subproblem();
    inner.grace = std::min(grace, limits.time_limit() / 4);
    return inner;
  }

  /// For the little work that turns what a limit left behind into an answer.
  [[nodiscard]] context with_grace() const {
    context extra = for_subproblem();
    extra.limits.grant_grace(grace);
    return extra;
  }
};

/// A `context` that owns the caller's tree-extension. Its clock starts before the graph is copied.
class call_context : public context {
 public:
  template <class Vertex>
  explicit call_context(const diversity_options<Vertex>& options)
      : context{watchdog(options),   nullptr,        options.threads,
                options.convolution, options.solver, options.force_solver} {
    if (forces_solver && !solver) throw invalid_request("force_solver needs a solver");
  }
  call_context(const call_context&) = delete;
  call_context& operator=(const call_context&) = delete;
  ~call_context() = default;

  /// Readies the copy of the graph and the caller's tree-extension for the engine.
  template <class Graph, class Instance>
  void attach(const Graph& g, Instance& front, const diversity_options<vertex_t<Graph>>& options) {
    if (convolution == convolution_method::transform && !front.input.sums.exact) {
      throw invalid_request("the transform needs lengths that are whole numbers");
    }
    if (forces_solver && front.input.traits().weighs_by_chance)
      throw invalid_request("average-tree has no integer program, so no solver can be forced");
    front.input.count_in_units();
    limits.set_scale(front.input.unit.size(), static_cast<double>(front.input.baseline));
    if (!options.extension) return;
    if (!front.input.phantoms.empty()) {  // The tree lacks them, so it is only checked.
      adopt_extension(g, copy_graph(g), *options.extension);
      return;
    }
    tree_ = adopt_extension(g, front.copy, *options.extension);
    extension = &tree_;
  }

 private:
  rooted_tree tree_;
};

}  // namespace scanpd::detail
