#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/tables/price_window.hpp>
#include <scanpd/diversity/detail/tables/walk.hpp>

namespace scanpd::detail {

/// The best scores of a state's derivations at the two ends of a window of prices.
struct state_scores {
  /// One derivation's score at the low price and at the high one.
  using line = std::array<double, 2>;
  std::array<line, 2> best{};  ///< The derivation that is best at each.

  void raise(const state_scores& other) {
    for (const std::size_t end : {0U, 1U}) {
      if (other.best[end][end] > best[end][end]) best[end] = other.best[end];
    }
  }

  friend state_scores operator+(state_scores a, const state_scores& b) {
    for (const std::size_t end : {0U, 1U})
      a.best[end][0] += b.best[end][0], a.best[end][1] += b.best[end][1];
    return a;
  }
};

/// Finds the states that no set within a window's gap passes through.
///
/// Such a set could swap its choices below for a derivation of another state. It would lose at most
/// the lead of its outlook. If the derivation scores more by that and the gap at both ends of the
/// window, it does so all through it, since a state's best score is convex in the price.
template <class Value, class Rules>
class outlook_sieve {
 public:
  outlook_sieve(const problem<Value>& input, price_window window)
      : input_(input),
        window_(window),
        sums_(input.sums.at_depth(input.graph->size() + input.graph->edge_count())),
        way_up_(input.graph->size()) {
    const dag& graph = *input.graph;
    for (const index_t v : graph.vertices()) {
      double& way = way_up_[v] = static_cast<double>(input.most_gain(v));
      for (const index_t e : graph.in_edges(v)) {
        const double above = way_up_[graph.tail(e)];
        if (Rules::traits.weighs_by_chance) {
          way += input.chance_of(e) * above;
        } else if (const double through = static_cast<double>(input.length[e]) + above;
                   through < way || e == graph.in_edges(v).front()) {
          way = through;
        }
      }
    }
  }

  [[nodiscard]] state_scores scores_of(Value gain, cost_type cost) const {
    const auto at = [&](double price) {
      return static_cast<double>(gain) - price * static_cast<double>(cost);
    };
    const state_scores::line line{at(window_.low), at(window_.high)};
    return {{line, line}};
  }

  /// Marks the states to keep. The first, in which nothing is chosen, stays for small budgets.
  template <class OutlookOf>
  std::vector<bool> sift(std::span<const state_scores> scores, OutlookOf outlook_of,
                         std::span<const index_t> bag, watchdog& limits) const {
    std::vector<double> worth;
    for (const index_t v : bag) worth.push_back(way_up_[v]);
    const double noise = sums_.noise(4 * static_cast<double>(input_.total_length));
    const auto beats = [&](index_t rival, index_t state) {
      const auto& own = scores[state].best;
      double ahead = -price_window::endless;
      for (const state_scores::line& line : scores[rival].best) {
        const auto by = [&](std::size_t end) {
          return line[end] - own[end][end] -
                 sums_.noise(std::abs(line[end]) + std::abs(own[end][end]));
        };
        ahead = std::max(ahead, std::min(by(0), by(1)) - window_.gap - noise);
      }
      if (ahead <= 0) return false;
      limits.spend(8 * (outlook_of(state).size() + outlook_of(rival).size()));
      return !Rules::may_lead(outlook_of(state), outlook_of(rival), worth, ahead);
    };
    std::vector<index_t> order(scores.size());
    std::iota(order.begin(), order.end(), index_t{0});
    std::sort(order.begin(), order.end(), [&](index_t a, index_t b) {
      return std::pair(scores[b].best[0][0], a) < std::pair(scores[a].best[0][0], b);
    });
    std::vector<bool> kept(scores.size());
    std::vector<index_t> rivals;
    for (const index_t state : order) {
      const auto winner = std::find_if(rivals.begin(), rivals.end(),
                                       [&](index_t rival) { return beats(rival, state); });
      kept[state] = winner == rivals.end() || state == 0;
      if (winner != rivals.end()) {
        std::rotate(rivals.begin(), winner, winner + 1);  // It is likely to beat the next one too.
      } else if (rivals.size() < most_rivals) {
        rivals.push_back(state);
      }
    }
    return kept;
  }

 private:
  static constexpr std::size_t most_rivals = 64;

  const problem<Value>& input_;
  price_window window_;
  rounding<Value> sums_;
  std::vector<double> way_up_;  ///< The most that taking each vertex can add, with all above it.
};

}  // namespace scanpd::detail
