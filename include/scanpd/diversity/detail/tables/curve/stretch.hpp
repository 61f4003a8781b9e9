#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>
#include <scanpd/diversity/detail/tables/circuit.hpp>

namespace scanpd::detail {

/// A part of a curve: the optimum for each budget from `first` to `last` is among the points.
template <class Value>
struct stretch_of_curve {
  plain_vector<point<Value>> points;
  cost_type first = 0;
  cost_type last = -1;
  std::size_t depth = 0;  ///< Of the sums.
  price_window window{};  ///< Its reduced problem holds the sets of the points.
};

/// What the curve of a reduced problem proves about the curve of the whole.
///
/// At each price in the window, the best Lagrangian value is that of a point on the reduced
/// problem's curve. So the points' concave hull, cut to the window's slopes, bounds the whole's
/// curve. Where the reduced problem's curve is within the gap of that bound, it is the whole's.
template <class Value>
class stretch_proof {
 public:
  /// `points` have the whole's costs and values. Budgets come in multiples of `unit`, up to
  /// `total`.
  stretch_proof(std::span<const point<Value>> points, price_window window, rounding<Value> sums,
                cost_type unit, cost_type total)
      : points_(points), window_(window), sums_(sums), unit_(unit), total_(total) {
    for (const index_t i : indices(points.size())) {
      while (hull_.size() > 1 && slope(hull_.end()[-2], hull_.back()) <= slope(hull_.back(), i))
        hull_.pop_back();
      hull_.push_back(i);
    }
    while (hull_.size() > 1 && slope(hull_.end()[-2], hull_.back()) < window.low) hull_.pop_back();
    std::size_t steep = 0;
    while (steep + 1 < hull_.size() && slope(hull_[steep], hull_[steep + 1]) > window.high) ++steep;
    hull_.erase(hull_.begin(), hull_.begin() + static_cast<std::ptrdiff_t>(steep));
    std::size_t corner = 0;
    for (const index_t i : index_range(hull_.front(), hull_.back())) {
      if (i == hull_[corner + 1]) ++corner;
      const double bound =
          along(hull_[corner], slope(hull_[corner], hull_[corner + 1]), last_budget_of(i));
      needed_ = std::max(needed_, shortfall(i, bound));
    }
    needed_ = std::max(needed_, shortfall(hull_.back(), value_of(hull_.back())));
  }

  /// The gap that proves all budgets whose best price is in the window.
  [[nodiscard]] double needed_gap() const { return needed_; }

  /// Those budgets, and the next ones that are proved too, so that neighbouring stretches overlap
  /// even if rounding moves their hulls apart. The window's gap must be the needed one at least.
  [[nodiscard]] stretch_of_curve<Value> stretch() const {
    const auto is_proved = [&](index_t i) {
      return shortfall(i, along(hull_.back(), window_.low, last_budget_of(i))) <= window_.gap;
    };
    index_t end = hull_.back();
    while (end < points_.size() && is_proved(end)) ++end;
    const cost_type last = end > hull_.back() ? last_budget_of(end - 1) : points_[end++].cost;
    return {plain_vector<point<Value>>::copy_of(points_.first(end).subspan(hull_.front())),
            points_[hull_.front()].cost, last, sums_.depth, window_};
  }

 private:
  [[nodiscard]] double value_of(index_t i) const { return static_cast<double>(points_[i].value); }

  [[nodiscard]] double slope(index_t a, index_t b) const {
    return static_cast<double>(points_[b].value - points_[a].value) /
           static_cast<double>(points_[b].cost - points_[a].cost);
  }

  [[nodiscard]] double along(index_t from, double price, cost_type budget) const {
    return value_of(from) + price * static_cast<double>(budget - points_[from].cost);
  }

  [[nodiscard]] cost_type last_budget_of(index_t i) const {
    return i + 1 < points_.size() ? points_[i + 1].cost - unit_ : total_;
  }

  /// The noise covers the errors of the points and of the hull, and the equals of the point.
  [[nodiscard]] double shortfall(index_t i, double bound) const {
    return bound - value_of(i) + 3 * sums_.noise(bound);
  }

  std::span<const point<Value>> points_;
  price_window window_;
  rounding<Value> sums_;
  cost_type unit_;
  cost_type total_;
  std::vector<index_t> hull_;
  double needed_ = 0;
};

}  // namespace scanpd::detail
