#pragma once

#include <optional>

#include <scanpd/io/parse_error.hpp>

namespace scanpd {

struct network_options {
  /// For edges without a length. If empty, that is an error, unless no edge has one: then all
  /// are 1.
  std::optional<double> missing_length{};
  bool negative_lengths_to_zero = false;  ///< Otherwise they are an error.
  bool ignore_lengths = false;            ///< Every edge is 1, whatever was written.
  note_callback on_note{};
};

}  // namespace scanpd
