#pragma once

// Presolve by single paths: reduced-cost fixing that needs no relaxation.
//
// A path's *value* is the gain of its vertices, less the price of the taxon at its end. A path is
// *plain* if each of its vertices has one parent. Each rule names a path whose addition or removal
// would raise a set's Lagrangian value by more than the gap. So a set that breaks the rule is
// outside the gap, even if it is credited with all settled vertices.
//
// Under all-paths, a set *misses* a vertex if it has no taxon below it. Under the other measures,
// it misses a vertex if no plain path leads from there to a chosen taxon. Under min-tree and
// average-tree, a reticulation may still take such a vertex. Its *doubt* bounds the chance of that,
// and a path is credited only with the rest of its gain.

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>

namespace scanpd::detail {

enum class fate : std::uint8_t {
  dropped,  ///< No set that matters reaches the vertex.
  open,
  settled,  ///< Every set that matters does.
};

/// Decides the fate of each vertex in two passes: one up that settles, and one down that drops.
template <class Value>
class path_rules {
 public:
  /// Taxa that cost more than `dearest` are dropped.
  SCANPD_DETAIL_PASS path_rules(const problem<Value>& input, cost_type dearest, price_window window)
      : input_(input),
        graph_(*input.graph),
        traits_(input.traits()),
        fates_(graph_.size(), fate::dropped),
        best_(graph_.size(), no_path),
        paths_(graph_.size()),
        doubt_(traits_.has_signatures() ? graph_.size() : 0) {
    // The error in a path's value is a small part of its price and of itself. A wider window covers
    // it.
    const rounding<Value> sums = input.sums.at_depth(graph_.size() + graph_.edge_count());
    window_ = {std::max(window.low - sums.noise(window.low), 0.0),
               window.high + sums.noise(window.high), window.gap + sums.noise(window.gap)};
    more_doubt_ = 1 + sums.noise(1);
    for (index_t v = graph_.size(); v-- > 0;) settle(v, dearest);
    if (window.low == 0) return;
    loss_ = std::move(best_);
    for (const index_t v : graph_.vertices()) drop(v);
  }

  /// An inner vertex may be left open although all taxa below it are dropped.
  [[nodiscard]] plain_vector<fate> fates() && { return std::move(fates_); }

 private:
  static constexpr double no_path = -price_window::endless;

  /// The two best values of plain paths, through different children.
  struct plain_paths {
    double first = no_path;
    double second = no_path;
  };

  // Taxa and inner vertices, settled and open ones, come in no order that a processor could
  // predict. So these two choose without a branch.
  static double pick(bool first, double a, double b) { return std::array{b, a}[first ? 1 : 0]; }
  static fate fate_if(bool holds, fate then) {
    return static_cast<fate>(static_cast<unsigned>(then) * (holds ? 1U : 0U));
  }

  [[nodiscard]] double price_of(index_t v, double price) const {
    return price * static_cast<double>(input_.cost[v]);
  }

  [[nodiscard]] double sure_gain(index_t v) const {
    const auto gain = static_cast<double>(input_.most_gain(v));
    return doubt_.empty() ? gain : gain * std::max(1 - doubt_[v] * more_doubt_, 0.0);
  }

  /// The chance that a missed vertex is taken is at most the sum of those of its out-edges.
  void pass_on_doubt(index_t v) {
    for (const index_t e : graph_.in_edges(v)) {
      double& doubt = doubt_[graph_.tail(e)];
      doubt = std::min(doubt + (graph_.in_degree(v) == 1 ? doubt_[v] : input_.chance_of(e)), 1.0);
    }
  }

  /// A set that misses a vertex misses all below it, and could add a path from it. If the value of
  /// that path exceeds the gap, the vertex is settled. Except under all-paths, the path must be
  /// plain, and a settled vertex settles its parent only if it has just one.
  void settle(index_t v, cost_type dearest) {
    const choice status = input_.status[v];
    const bool on_offer = input_.cost[v] <= dearest && status == choice::open;
    const double alone = pick(on_offer, 0, no_path) - price_of(v, window_.high);
    const double gain = sure_gain(v);
    plain_paths& below = paths_[v];
    below.first = std::max(below.first, alone);
    const double any = std::max(best_[v], alone) + gain;
    // A taxon's parents may be missed as well, but then it only gains more.
    const bool is_taken = status == choice::required || alone + gain > window_.gap;
    const fate own =
        std::max({fates_[v], fate_if(on_offer, fate::open), fate_if(is_taken, fate::settled)});
    fates_[v] = own;
    const auto parents = graph_.parents(v);
    if (!doubt_.empty() && own != fate::dropped) pass_on_doubt(v);
    if (parents.size() > 1 && !traits_.is_coverage()) {
      for (const index_t parent : parents)
        fates_[parent] = std::max(fates_[parent], std::min(own, fate::open));
      return;
    }
    const fate passed = std::max(own, fate_if(any > window_.gap, fate::settled));
    const double plain = parents.size() == 1 ? below.first + gain : no_path;
    for (const index_t parent : parents) {
      fates_[parent] = std::max(fates_[parent], passed);
      plain_paths& above = paths_[parent];
      best_[parent] = std::max(best_[parent], any);
      above.second = std::max(above.second, std::min(above.first, plain));
      above.first = std::max(above.first, plain);
    }
  }

  /// Without a taxon, a set loses at most its open ancestors. It can also keep one, and all above
  /// that, by the best plain path through another child. If the taxon's price exceeds the loss by
  /// more than the gap, it is dropped.
  void drop(index_t v) {
    const auto loss_through = [&](index_t e, double plain) {
      const plain_paths& parent = paths_[graph_.tail(e)];
      const double other = pick(plain >= parent.first, parent.second, parent.first);
      return static_cast<double>(input_.length[e]) +
             std::min(loss_[graph_.tail(e)], std::max(-other, 0.0));
    };
    double loss = 0;
    if (graph_.in_degree(v) == 1) {
      const index_t e = graph_.in_edges(v).front();
      loss =
          loss_through(e, paths_[v].first + (doubt_.empty() ? static_cast<double>(input_.length[e])
                                                            : sure_gain(v)));
    } else {
      loss = static_cast<double>(input_.length_above_root(v));
      for (const index_t e : graph_.in_edges(v)) {
        const double through = loss_through(e, no_path);
        if (!traits_.keeps_one_in_edge) {
          loss += through;
        } else if (traits_.takes_worst_switching && e != graph_.in_edges(v).front()) {
          loss = std::min(loss, through);  // The worst switching could hang the taxon by any edge.
        } else {
          loss = std::max(loss, through);
        }
      }
    }
    loss_[v] = pick(fates_[v] == fate::open, loss, 0);
    // An inner vertex costs 0, so it is always kept.
    const bool is_kept = price_of(v, window_.low) - loss <= window_.gap;
    fates_[v] =
        std::max(fate_if(is_kept, fates_[v]), fate_if(fates_[v] == fate::settled, fate::settled));
  }

  const problem<Value>& input_;
  const dag& graph_;
  measure_traits traits_;
  price_window window_;
  plain_vector<fate> fates_;
  // These are for the paths from each vertex's children down to an open taxon, at the high price.
  std::vector<double> best_;
  plain_vector<plain_paths> paths_;
  std::vector<double> doubt_;  ///< The greatest chance that a missed vertex is taken, or empty.
  double more_doubt_ = 1;      ///< A factor that covers the rounding of a doubt.
  std::vector<double> loss_;   ///< The most that a set loses if it gives up an open vertex.
};

}  // namespace scanpd::detail
