#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/tables/walk.hpp>

namespace scanpd::detail {

/// The best Lagrangian values of a state's derivations at the two ends of a window of prices.
struct state_values {
  /// One derivation's Lagrangian value at the low price and at the high one.
  using line = std::array<double, 2>;
  std::array<line, 2> best{};  ///< The derivation that is best at each.

  void raise(const state_values& other) {
    for (const std::size_t end : {0U, 1U}) {
      if (other.best[end][end] > best[end][end]) best[end] = other.best[end];
    }
  }

  friend state_values operator+(state_values a, const state_values& b) {
    for (const std::size_t end : {0U, 1U}) {
      a.best[end][0] += b.best[end][0];
      a.best[end][1] += b.best[end][1];
    }
    return a;
  }
};

/// Finds the states that no set within a window's gap passes through.
///
/// A set could swap its choices below the bag for a derivation of a rival state. Above the bag it
/// would lose at most the *lead* of its signature over the rival's. So a state goes if the rival's
/// Lagrangian value is higher by more than the lead and the gap. If that holds at both ends of the
/// window it holds all through it, since a state's best value is convex in the price.
template <class Value, class Rules>
class signature_sieve {
 public:
  signature_sieve(const problem<Value>& input, price_window window)
      : input_(input),
        window_(window),
        sums_(input.sums.at_depth(input.graph->size() + input.graph->edge_count())),
        way_up_(input.graph->size()) {
    const dag& graph = *input.graph;
    for (const index_t v : graph.vertices()) {
      way_up_[v] = static_cast<double>(input.most_gain(v));
      double& way = way_up_[v];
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

  [[nodiscard]] state_values values_of(Value gain, cost_type cost) const {
    const auto at = [&](double price) {
      return static_cast<double>(gain) - price * static_cast<double>(cost);
    };
    const state_values::line line{at(window_.low), at(window_.high)};
    return {{line, line}};
  }

  /// Marks the states to keep. The first, in which nothing is chosen, stays for small budgets.
  template <class SignatureOf>
  std::vector<bool> sift(std::span<const state_values> values, SignatureOf signature_of,
                         std::span<const index_t> bag, watchdog& limits) const {
    std::vector<double> potential;
    for (const index_t v : bag) potential.push_back(way_up_[v]);
    const double noise = sums_.noise(4 * static_cast<double>(input_.total_length));
    const auto beats = [&](index_t rival, index_t state) {
      const auto& own = values[state].best;
      double ahead = -price_window::endless;
      for (const state_values::line& line : values[rival].best) {
        const auto by = [&](std::size_t end) {
          return line[end] - own[end][end] -
                 sums_.noise(std::abs(line[end]) + std::abs(own[end][end]));
        };
        ahead = std::max(ahead, std::min(by(0), by(1)) - window_.gap - noise);
      }
      if (ahead <= 0) return false;
      limits.spend(8 * (signature_of(state).size() + signature_of(rival).size()));
      return !Rules::may_lead(signature_of(state), signature_of(rival), potential, ahead);
    };
    plain_vector<sort_key> order;
    for (const index_t state : indices(values.size()))
      order.push_back({-values[state].best[0][0], 0, state});
    sort_by_key(order);
    std::vector<bool> kept(values.size());
    std::vector<index_t> rivals;
    for (const sort_key& next : order) {
      const index_t state = next.index;
      const auto winner = first_where(rivals, [&](index_t rival) { return beats(rival, state); });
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
  static constexpr std::size_t most_rivals = 64;  ///< More seldom pay for their comparisons.

  const problem<Value>& input_;
  price_window window_;
  rounding<Value> sums_;
  std::vector<double> way_up_;  ///< The most that taking each vertex can add, with all above it.
};

}  // namespace scanpd::detail
