#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <scanpd/convolution/detail/set_products.hpp>
#include <scanpd/detail/watchdog.hpp>

namespace scanpd::detail {

/// One reachable entry of a table over subsets and costs.
struct subset_entry {
  std::size_t subset;
  std::int64_t cost;
  std::int64_t value;
};

/// A (max, +) product over subsets and costs by the zeta and Möbius transforms.
///
/// These need subtraction, so an entry becomes the monomial x^(cost * values + value). The
/// product counts the pairs that reach each cost and value, and the best value is the highest
/// with a count. So the work grows with the *range* of the values.
class transform_product {
 public:
  /// Neither table may be empty, or hold two entries for one subset and cost.
  transform_product(unsigned bits, set_product product, std::span<const subset_entry> left,
                    std::span<const subset_entry> right)
      : bits_(bits), product_(product), left_(left), right_(right) {}

  /// Whether it fits, and no count can reach the modulus and pass for zero.
  [[nodiscard]] bool is_possible(const watchdog& limits) const {
    const double scratch = static_cast<double>(set_multiplier::points) * ranks();
    return suits_modulus() &&
           limits.has_room(2 * sizeof(modular::residue) * subsets() * (length() + scratch));
  }

  /// Fitted to the benchmark `subset_convolution`.
  [[nodiscard]] double nanoseconds() const {
    return subsets() * length() * (3 * std::log2(length()) + 0.9 * bits_ * ranks());
  }

  /// Calls `emit` with the best entry of each subset and cost, in rising order of both.
  template <class Emit>
  void run(watchdog& limits, Emit emit) const {
    if (!is_possible(limits)) {
      // No amount of memory moves the limits of the modulus.
      throw limit_exceeded(suits_modulus() ? obstacle::memory_limit : obstacle::none,
                           "the transform does not fit: its values span too wide a range");
    }
    const auto stride = static_cast<std::size_t>(length());
    const auto per_cost = static_cast<std::size_t>(values());
    const modular::transform roots(stride);
    std::vector<modular::residue> counts = evaluate(left_, roots, limits);
    const std::vector<modular::residue> factor = evaluate(right_, roots, limits);
    set_multiplier multiplier(bits_, product_);
    for (std::size_t point = 0; point < stride; point += set_multiplier::points) {
      multiplier.multiply(&counts[point], &factor[point], stride);
      limits.spend(std::size_t{16} << bits_);
    }
    for (std::size_t subset = 0; subset * stride < counts.size(); ++subset) {
      const auto row = std::span(counts).subspan(subset * stride, stride);
      roots.interpolate(row);
      for (std::size_t cost = 0; cost < static_cast<std::size_t>(costs()); ++cost) {
        std::size_t above = per_cost;
        while (above > 0 && row[cost * per_cost + above - 1] == 0) --above;
        if (above == 0) continue;
        emit(subset_entry{subset, left_.cost + right_.cost + static_cast<std::int64_t>(cost),
                          left_.value + right_.value + static_cast<std::int64_t>(above - 1)});
      }
      limits.spend(8 * stride);
    }
  }

 private:
  struct operand {
    std::span<const subset_entry> entries;
    std::int64_t cost = entries.front().cost;  ///< The least.
    std::int64_t value = entries.front().value;
    double cost_range = 0;
    double value_range = 0;

    explicit operand(std::span<const subset_entry> table) : entries(table) {
      for (const subset_entry& entry : entries) {
        cost = std::min(cost, entry.cost);
        value = std::min(value, entry.value);
      }
      for (const subset_entry& entry : entries) {
        cost_range = std::max(cost_range, static_cast<double>(entry.cost - cost));
        value_range = std::max(value_range, static_cast<double>(entry.value - value));
      }
    }
  };

  [[nodiscard]] bool suits_modulus() const {
    const double splits = std::pow(product_ == set_product::disjoint ? 2 : 3, bits_);
    return span() <= modular::max_length && splits * costs() < modular::prime;
  }

  // Sizes are doubles until they are known to be small.
  [[nodiscard]] double subsets() const { return std::exp2(bits_); }
  [[nodiscard]] double ranks() const {
    return static_cast<double>(set_multiplier::ranks_for(bits_, product_));
  }
  [[nodiscard]] double costs() const { return left_.cost_range + right_.cost_range + 1; }
  [[nodiscard]] double values() const { return left_.value_range + right_.value_range + 1; }
  [[nodiscard]] double span() const { return costs() * values(); }
  [[nodiscard]] double length() const {
    return std::max<double>(set_multiplier::points, std::exp2(std::ceil(std::log2(span()))));
  }

  [[nodiscard]] std::vector<modular::residue> evaluate(const operand& table,
                                                       const modular::transform& roots,
                                                       watchdog& limits) const {
    const auto stride = static_cast<std::size_t>(length());
    const auto per_cost = static_cast<std::int64_t>(values());
    std::vector<modular::residue> rows(stride << bits_);
    for (const auto& [subset, cost, value] : table.entries) {
      const std::int64_t exponent = (cost - table.cost) * per_cost + (value - table.value);
      rows[subset * stride + static_cast<std::size_t>(exponent)] = 1;
    }
    for (std::size_t start = 0; start < rows.size(); start += stride) {
      roots.evaluate(std::span(rows).subspan(start, stride));
      limits.spend(8 * stride);
    }
    return rows;
  }

  unsigned bits_;
  set_product product_;
  operand left_;
  operand right_;
};

/// What the direct method takes for `products` pairs of rows with `cells` cells each. Fitted to
/// the same benchmark.
inline double direct_nanoseconds(double products, double cells) {
  return products * std::min(1.8 * cells, 45 + std::sqrt(cells) + cells / 43);
}

}  // namespace scanpd::detail
