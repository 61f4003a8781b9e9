#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

inline std::optional<double> parse_length(std::string_view text, std::size_t offset) {
  if (means_missing(text)) return std::nullopt;
  const std::optional<double> length = parse_number(text);
  if (!length) throw fault(offset, {excerpt(text), " is not a finite number"});
  return *length + 0.0;  // Minus zero becomes zero.
}

}  // namespace scanpd::detail
