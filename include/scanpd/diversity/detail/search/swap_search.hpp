#pragma once

// Improves a set under min-tree or average-tree: it drops a taxon or two at random, and fills up
// greedily. Only whole sets are scored, which takes far less than tables for all taxa would, and
// the gains of single taxa are estimated from the edges that count for the set.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/random.hpp>
#include <scanpd/diversity/detail/search/scoring.hpp>
#include <scanpd/diversity/detail/solvers/greedy/greedy_set.hpp>

namespace scanpd::detail {

/// For each vertex, about what a taxon there adds to a set whose edges count with the chances
/// `counts`. Under min-tree, that is its shortest way to the set's tree, and it adds no more.
template <class Value>
std::vector<double> estimate_gains(const problem<Value>& input, std::span<const double> counts) {
  const dag& graph = *input.graph;
  const bool is_mean = input.traits().weighs_by_chance;
  // The chance that the set does not reach each vertex, and the gain if it does not.
  std::vector<double> missed(graph.size(), 1);
  std::vector<double> gain(graph.size());
  for (const index_t v : graph.vertices()) {
    if (graph.in_degree(v) == 0) continue;
    gain[v] = is_mean ? 0 : std::numeric_limits<double>::infinity();
    for (const index_t e : graph.in_edges(v)) {
      const index_t parent = graph.tail(e);
      missed[v] -= counts[e];
      // The parent is likelier to be missed, once the set is known not to come by this edge.
      const double above =
          counts[e] < 1 ? gain[parent] * std::clamp(missed[parent] / (1 - counts[e]), 0.0, 1.0) : 0;
      const auto length = static_cast<double>(input.length[e]);
      gain[v] = is_mean ? gain[v] + length + input.chance_of(e) * above
                        : std::min(gain[v], length + above);
    }
  }
  return gain;
}

template <class Value>
class swap_search {
 public:
  explicit swap_search(solve_state<Value>& state)
      : state_(state),
        input_(state.input),
        call_(state.call.for_subproblem()),
        open_(input_.with_status(choice::open)) {}

  /// Starts from the state's best set, and goes on until many moves in a row bring nothing.
  void run() {
    state_.call.limits.begin_stage("swapping taxa");
    solution<Value> now = state_.best();
    for (std::size_t failures = 0; failures < patience * now.items.size() && !is_done();
         ++failures) {
      solution<Value> next = moved(now);
      const auto best = static_cast<double>(state_.best().diversity);
      const double change =
          (static_cast<double>(next.diversity) - best) * static_cast<double>(now.items.size());
      if (change < -tie * best) continue;
      if (change > tie * best) failures = 0;
      now = next;
      state_.offer(std::move(next));
    }
  }

 private:
  static constexpr std::size_t patience = 40;  ///< The moves in vain for each taxon of the set.
  static constexpr double another_drop = 0.3;  ///< The chance of that.
  static constexpr double noise = 0.05;        ///< Of an estimate, so that near ties get a turn.

  /// Sets this close, for each of their taxa, count as ties. Moves among them cross the plateaus of
  /// a dated network.
  static constexpr double tie = 1e-3;

  [[nodiscard]] bool is_done() const {
    return state_.is_settled() || state_.has_proved_diversity();
  }

  solution<Value> moved(solution<Value> set) {
    std::vector<bool> is_barred(input_.graph->size());
    for (const index_t v : set.items) is_barred[v] = true;
    for (bool drops = true; drops && !set.items.empty();
         drops = random_.fraction() < another_drop) {
      index_t& dropped = set.items[random_.below(count_of(set.items))];
      if (input_.status[dropped] != choice::open) continue;
      set.cost -= input_.cost[dropped];
      dropped = set.items.back();
      set.items.pop_back();
    }
    for (index_t v = best_addition(set, is_barred); v != none; v = best_addition(set, is_barred)) {
      is_barred[v] = true;
      set.items.push_back(v);
      set.cost += input_.cost[v];
    }
    call_.limits.spend(steps_to_score_one(input_));
    return {set.items, score<Value>(input_, set.items, call_), set.cost,
            selection_method::local_search, true};
  }

  /// The affordable taxon with about the most gain for its cost, or `none`.
  index_t best_addition(const solution<Value>& set, const std::vector<bool>& is_barred) {
    const auto is_on_offer = [&](index_t v) {
      return !is_barred[v] && input_.cost[v] <= state_.budget - set.cost;
    };
    if (!any_of(open_, is_on_offer)) return none;
    call_.limits.spend(steps_to_score_one(input_));
    const std::vector<double> gain =
        estimate_gains(input_, chances_to_count<Value>(input_, set.items, call_));
    std::pair<double, index_t> best{0, none};
    for (const index_t v : open_) {
      const double ratio = priority(greedy_rule::gain_per_cost,
                                    gain[v] * (1 + noise * random_.fraction()), input_.cost[v]);
      if (is_on_offer(v) && ratio > best.first) best = {ratio, v};
    }
    return best.second;
  }

  solve_state<Value>& state_;
  const problem<Value>& input_;
  context call_;
  std::vector<index_t> open_;
  random_source random_{1};
};

}  // namespace scanpd::detail
