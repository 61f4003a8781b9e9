#pragma once

#include <cstddef>

namespace scanpd {

/// The longest text that a reader takes: 1 GiB.
inline constexpr std::size_t max_input_bytes = std::size_t{1} << 30U;

/// The most edges in one network, networks in one file, rows in one table, and cells in one row.
inline constexpr std::size_t max_input_items = 20'000'000;

/// The most cells in one table.
inline constexpr std::size_t max_input_cells = 100'000'000;

/// How deeply the elements of XML, and the arrays and objects of JSON, may be nested.
inline constexpr std::size_t max_input_depth = 1'000'000;

}  // namespace scanpd
