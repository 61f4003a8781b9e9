#pragma once

#include <concepts>
#include <vector>

#include <scanpd/convolution/detail/dispatch.hpp>
#include <scanpd/convolution/detail/operands.hpp>
#include <scanpd/convolution/options.hpp>

namespace scanpd {

/// Whether this build, on this processor, can run `instructions`.
inline bool is_supported(instruction_set instructions) {
  return instructions <= detail::widest_instruction_set();
}

/// result[k] = max of a[i] + b[j] over i + j = k; empty if `a` or `b` is.
///
/// Entries are `minus_infinity`, or within an eighth of their type's range. Throws
/// `invalid_request` for others, and for an unsupported instruction set. Time O(|a| |b|).
template <detail::operand A, detail::operand B>
  requires std::same_as<detail::element_t<A>, detail::element_t<B>>
std::vector<detail::element_t<A>> max_plus_convolution(const A& a, const B& b,
                                                       const max_plus_options& options = {}) {
  using T = detail::element_t<A>;
  if (!is_supported(options.instructions)) {
    throw invalid_request("this processor or build lacks the instruction set asked for");
  }
  const std::vector<T> left = detail::summable<T>(a);
  const std::vector<T> right = detail::summable<T>(b);
  if (left.empty() || right.empty()) return {};
  std::vector<T> result(left.size() + right.size() - 1, minus_infinity<T>);
  detail::run_max_plus<T>({left, right, 0, detail::summable_minus_infinity<T>, result, 0}, options,
                          [] {});
  detail::restore_minus_infinity(result);
  return result;
}

}  // namespace scanpd
