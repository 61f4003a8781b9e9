#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include <scanpd/errors.hpp>
#include <scanpd/io/parse_error.hpp>

namespace fuzz {

inline void require(bool holds) {
  if (!holds) std::abort();
}

/// Gives the bytes to `read`, which may refuse them in the documented ways and in no other.
template <class Read>
int read_or_refuse(const std::uint8_t* data, std::size_t size, Read read) {
  try {
    read(std::string_view(reinterpret_cast<const char*>(data), size));
  } catch (const scanpd::parse_error& error) {
    require((error.line() == 0) == (error.column() == 0) && error.line() <= size + 1);
  } catch (const scanpd::limit_exceeded&) {
    return -1;  // Too large to be worth mutating.
  }
  return 0;
}

}  // namespace fuzz
