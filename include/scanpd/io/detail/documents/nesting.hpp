#pragma once

#include <cstddef>

#include <scanpd/errors.hpp>
#include <scanpd/io/detail/text/message.hpp>
#include <scanpd/io/input_limits.hpp>

namespace scanpd::detail {

inline void check_nesting(std::size_t depth) {
  if (depth <= max_input_depth) return;
  throw limit_exceeded(concat({"the input is nested more than ", max_input_depth, " levels deep"}));
}

}  // namespace scanpd::detail
