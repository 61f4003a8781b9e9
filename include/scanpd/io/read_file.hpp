#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <system_error>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/input_limits.hpp>

namespace scanpd {

/// All bytes of a stream, for a reader. Throws `limit_exceeded` past `max_input_bytes`, and
/// `std::system_error` if reading fails.
SCANPD_DETAIL_DECL std::string read_file(std::istream& stream);

/// All bytes of a file. Throws as for a stream, and `std::system_error` if it cannot be opened.
SCANPD_DETAIL_DECL std::string read_file(const std::filesystem::path& path);

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/read_file.ipp>
#endif
