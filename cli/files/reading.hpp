#pragma once

#include <string>

#include <scanpd/app/detail/inputs/reading.hpp>
#include <scanpd/io/decimal.hpp>

#include "layer.hpp"
#include "unpacking/unpack.hpp"

namespace cli {

inline std::string label_of(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

/// Runs `read(on_note)`, with `source` in front of its notes and errors.
template <class Read>
auto reading(const std::string& source, Read read) {
  return reading(label_of(source), program_front(), read);
}

/// A file or standard input, unpacked.
unpacked contents_of(const std::string& path,
                     scanpd::decimal_mark mark = scanpd::decimal_mark::automatic);

}  // namespace cli
