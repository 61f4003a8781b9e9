#pragma once

#include <algorithm>
#include <cmath>

#include <scanpd/diversity/detail/core/gap_schedule.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/presolve/price_guess.hpp>

namespace scanpd::detail {

/// The windows that are tried for one budget. They decide the speed, and never the answer.
///
/// The first lies around the guessed price. It moves while the reduced problem's own price lies far
/// outside it. Then it closes on one price, and only the gap grows.
class window_search {
 public:
  /// The fewer taxa are bought, the less sure is the guess, and the wider are window and gap. The
  /// first gap is scaled by `gap_share`, and no gap is below `noise`.
  template <class Value>
  window_search(const price_guess<Value>& guess, double gap_share, double noise)
      : spread_(1 + least_error + price_error / std::sqrt(guess.bought + 1)),
        low_(guess.price / spread_),
        high_(guess.price * spread_),
        gaps_(gap_share * guess.price * guess.mean_cost *
                  (least_error + gap_error / (guess.bought + 1)),
              noise) {}

  [[nodiscard]] price_window window() const { return {low_, high_, gaps_.gap()}; }

  /// Whether the window has closed on one price.
  [[nodiscard]] bool is_closed() const { return is_closed_; }

  /// Moves towards a price outside the window. There the reduced problem has too few taxa left to
  /// respond, so its own price overshoots, and the window moves by a growing factor at most.
  void move_towards(double price) {
    if (is_closed_) return gaps_.grow(price_window::endless, {2, 4});
    const double overlap = std::sqrt(spread_);
    spread_ = std::pow(spread_, moves_ == 0 ? 2 : 4);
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

  /// The gap at least doubles, and grows towards `enough` by a factor of `most_growth` at most.
  void close_on(double price, double enough, double most_growth) {
    low_ = high_ = price;
    gaps_.grow(enough, {2, most_growth});
    is_closed_ = true;
  }

 private:
  // These are fitted so that the first window usually succeeds. A wider one presolves less.
  static constexpr double least_error = 0.02;  ///< Of a guess, however many taxa are bought.
  static constexpr double price_error = 0.5;   ///< Relative, if one taxon is bought.
  static constexpr double gap_error = 4;       ///< In prices of a taxon, if one is bought.

  static constexpr int most_moves = 4;  ///< After these, the window opens to all prices.

  double spread_;
  double low_;
  double high_;
  gap_schedule gaps_;
  int moves_ = 0;
  bool is_closed_ = false;
};

}  // namespace scanpd::detail
