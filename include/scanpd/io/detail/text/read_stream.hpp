#pragma once

#include <array>
#include <cstddef>
#include <istream>
#include <string>
#include <system_error>

#include <scanpd/io/detail/text/encoding.hpp>

namespace scanpd::detail {

/// The `expected` bytes go straight to their place. There may be fewer, or more.
inline std::string read_stream(std::istream& stream, std::size_t expected) {
  std::string bytes(expected, '\0');
  stream.read(bytes.data(), static_cast<std::streamsize>(expected));
  bytes.resize(static_cast<std::size_t>(stream.gcount()));
  std::array<char, std::size_t{1} << 14U> buffer{};
  while (stream.read(buffer.data(), buffer.size()).gcount() > 0) {
    const auto count = static_cast<std::size_t>(stream.gcount());
    check_input_size(bytes.size() + count);
    bytes.append(buffer.data(), count);
  }
  if (!stream.eof())
    throw std::system_error(std::make_error_code(std::errc::io_error), "cannot read the input");
  return bytes;
}

}  // namespace scanpd::detail
