#pragma once

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <istream>
#include <string>
#include <system_error>

#include <scanpd/io/detail/text/encoding.hpp>
#include <scanpd/io/read_file.hpp>

namespace scanpd {

namespace detail {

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

}  // namespace detail

SCANPD_DETAIL_DECL std::string read_file(std::istream& stream) {
  return detail::read_stream(stream, 0);
}

SCANPD_DETAIL_DECL std::string read_file(const std::filesystem::path& path) {
  std::error_code ignored;  // Pipes have no size, and opening tells what else is wrong.
  const std::uintmax_t size =
      std::filesystem::is_regular_file(path, ignored) ? std::filesystem::file_size(path) : 0;
  detail::check_input_size(size);
  const bool is_folder = std::filesystem::is_directory(path, ignored);
  std::ifstream stream(path, std::ios::binary);
  if (is_folder || !stream) {
    throw std::system_error(is_folder ? EISDIR : errno, std::generic_category(),
                            "cannot open '" + path.string() + "'");
  }
  return detail::read_stream(stream, static_cast<std::size_t>(size));
}

}  // namespace scanpd
