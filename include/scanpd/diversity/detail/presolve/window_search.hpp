#pragma once

#include <algorithm>
#include <cmath>

#include <scanpd/diversity/detail/core/gap_schedule.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/presolve/price_guess.hpp>

namespace scanpd::detail {

/// About the share of the vertices that are reticulations. It stops at a quarter, beyond which more
/// makes little difference to anything that is guessed from it.
inline double reticulation_share(const dag& graph) {
  constexpr double most = 0.25;
  return std::clamp(graph.edge_count() / (graph.size() + 1.0) - 1, 0.0, most);
}

/// The windows that are tried for one budget. They decide the speed, and never the answer.
///
/// The first lies around the guessed price. It moves while the reduced problem's own price lies far
/// outside it. Then it closes on one price, and only the gap grows.
class window_search {
 public:
  /// The fewer taxa are bought, the less sure is the guess, and the wider are window and gap.
  template <class Value>
  window_search(const problem<Value>& input, const price_guess<Value>& guess)
      : spread_(1 + least_error + price_error / std::sqrt(guess.bought + 1)),
        low_(guess.price / spread_ / overestimate(input)),
        high_(guess.price * spread_),
        gaps_(guess.price * guess.mean_cost * (least_error + gap_error / (guess.bought + 1)) *
                  gap_share(input),
              noises_per_gap * input.sums.noise(static_cast<double>(input.total_length))) {}

  [[nodiscard]] price_window window() const { return {low_, high_, gaps_.gap()}; }

  /// Whether the window has closed on one price.
  [[nodiscard]] bool is_closed() const { return is_closed_; }

  /// Moves towards a price outside the window. There the reduced problem has too few taxa left to
  /// respond, so its own price overshoots, and the window moves by a growing factor at most.
  void move_towards(double price) {
    if (is_closed_) return gaps_.grow(price_window::endless, in_steps);
    const double overlap = std::sqrt(spread_);
    spread_ = std::pow(spread_, moves_ == 0 ? first_widening : later_widening);
    const price_window last = window();
    if (price > last.high) {
      high_ = std::min(price * overlap, last.high * spread_);
      if (moves_ == 0) low_ = last.high / overlap;
    } else {
      low_ = std::max(price / overlap, last.low / spread_);
      if (moves_ == 0) high_ = last.low * overlap;
    }
    if (++moves_ <= most_moves && high_ > 0 && high_ < price_window::highest) return;
    low_ = 0;
    high_ = price_window::highest;
  }

  /// The gap at least doubles. It grows a little past `enough` at once if `is_cheap`, and otherwise
  /// in steps, since the optimum is usually far nearer than the set that was found on the way.
  void close_on(double price, double enough, bool is_cheap) {
    low_ = price;
    high_ = price;
    constexpr double headroom = 1.01;  // A gap of just `enough` could fail by rounding.
    gaps_.grow(headroom * enough, is_cheap ? at_once : in_steps);
    is_closed_ = true;
  }

 private:
  // These are fitted so that the first window usually succeeds. A wider one presolves less.
  static constexpr double least_error = 0.02;  ///< Of a guess, however many taxa are bought.
  static constexpr double price_error = 0.5;   ///< Relative, if one taxon is bought.
  static constexpr double gap_error = 4;       ///< In prices of a taxon, if one is bought.

  /// Under all-paths the guess credits a shared ancestor to one taxon, and so is too high by about
  /// this factor.
  template <class Value>
  static double overestimate(const problem<Value>& input) {
    constexpr double error_per_share = 0.4;
    return input.traits().is_coverage() ? 1 + error_per_share * reticulation_share(*input.graph)
                                        : 1;
  }

  /// At equal costs a gap is seldom needed, and with signatures it costs many states.
  template <class Value>
  static double gap_share(const problem<Value>& input) {
    if (!has_equal_costs(input)) return 1;
    return input.traits().has_signatures() ? 1.0 / 16 : 1.0 / 4;
  }

  /// Rounding alone can set the bound and the optimum this far apart.
  static constexpr double noises_per_gap = 64;

  /// Each move raises the spread to a power. A second miss shows that the guess is far off.
  static constexpr int first_widening = 2;
  static constexpr int later_widening = 4;
  static constexpr gap_schedule::growth in_steps{2, 4};
  static constexpr gap_schedule::growth at_once{2, price_window::endless};
  static constexpr int most_moves = 4;  ///< After these, the window opens to all prices.

  double spread_;
  double low_;
  double high_;
  gap_schedule gaps_;
  int moves_ = 0;
  bool is_closed_ = false;
};

}  // namespace scanpd::detail
