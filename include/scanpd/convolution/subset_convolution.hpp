#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <scanpd/convolution/detail/dispatch.hpp>
#include <scanpd/convolution/detail/operands.hpp>
#include <scanpd/convolution/detail/splits.hpp>
#include <scanpd/convolution/detail/transform.hpp>
#include <scanpd/convolution/options.hpp>

namespace scanpd {

namespace detail {

template <class T>
std::vector<T> convolve_subsets_directly(std::span<const T> f, std::span<const T> g,
                                         std::size_t budgets) {
  std::vector<T> result(f.size(), minus_infinity<T>);
  for (std::size_t whole = 0; whole * budgets < result.size(); ++whole) {
    const auto out = std::span(result).subspan(whole * budgets, budgets);
    for_each_split(whole, whole, whole, [&](std::size_t part, std::size_t rest) {
      if (budgets == 1) {
        scalar_lanes<T>::relax(out[0], f[part], g[rest]);
      } else {
        run_max_plus<T>({f.subspan(part * budgets, budgets), g.subspan(rest * budgets, budgets), 0,
                         summable_minus_infinity<T>, out, 0});
      }
    });
  }
  restore_minus_infinity(result);
  return result;
}

/// Empty if the transform was not asked for and would not pay.
template <class T>
std::optional<std::vector<T>> convolve_subsets_by_transform(
    std::span<const T> f, std::span<const T> g, const subset_convolution_options& options) {
  const std::size_t budgets = options.budgets;
  const auto entries_of = [&](std::span<const T> table) {
    std::vector<subset_entry> entries;
    for (std::size_t i = 0; i < table.size(); ++i) {
      if (table[i] == summable_minus_infinity<T>) continue;
      entries.push_back({i / budgets, static_cast<std::int64_t>(i % budgets), table[i]});
    }
    return entries;
  };
  const std::vector<subset_entry> left = entries_of(f);
  const std::vector<subset_entry> right = entries_of(g);
  std::vector<T> result(f.size(), minus_infinity<T>);
  if (left.empty() || right.empty()) return result;

  const auto bits = static_cast<unsigned>(std::countr_zero(f.size() / budgets));
  const transform_product product(bits, set_product::disjoint, left, right);
  watchdog limits(options.memory_limit);
  const auto length = static_cast<double>(budgets);
  const bool pays =
      product.is_possible(limits) &&
      product.nanoseconds() < direct_nanoseconds(std::pow(3, bits), length * length / 2);
  if (options.method == convolution_method::automatic && !pays) return std::nullopt;
  product.run(limits, [&](const subset_entry& entry) {
    const auto cost = static_cast<std::size_t>(entry.cost);
    if (cost < budgets) result[entry.subset * budgets + cost] = static_cast<T>(entry.value);
  });
  return result;
}

}  // namespace detail

/// result[S][b] = max of f[T][i] + g[S - T][b - i] over all subsets T of S and all i <= b.
///
/// A table holds entry [S][b] at `S * options.budgets + b`, where S is a set of m bits. Entries
/// are `minus_infinity`, or within an eighth of their type's range.
///
/// Throws `invalid_request` for other entries or sizes, or a transform of floating-point values,
/// and `limit_exceeded` for a forced transform that does not fit. For B budgets, time is
/// O(3^m B^2) directly, and O(2^m N (m^2 + log N)) by transform, N being B times the values' range.
template <detail::operand F, detail::operand G>
  requires std::same_as<detail::element_t<F>, detail::element_t<G>>
std::vector<detail::element_t<F>> subset_convolution(
    const F& f, const G& g, const subset_convolution_options& options = {}) {
  using T = detail::element_t<F>;
  const std::vector<T> left = detail::summable<T>(f);
  const std::vector<T> right = detail::summable<T>(g);
  if (options.budgets == 0 || left.size() != right.size() || left.size() % options.budgets != 0 ||
      !std::has_single_bit(left.size() / options.budgets)) {
    throw invalid_request("both tables must have `budgets` entries for each of 2^m subsets");
  }
  if constexpr (std::integral<T>) {
    if (options.method != convolution_method::direct) {
      auto result = detail::convolve_subsets_by_transform<T>(left, right, options);
      if (result) return *std::move(result);
    }
  } else if (options.method == convolution_method::transform) {
    throw invalid_request("the transform needs integer values");
  }
  return detail::convolve_subsets_directly<T>(left, right, options.budgets);
}

}  // namespace scanpd
