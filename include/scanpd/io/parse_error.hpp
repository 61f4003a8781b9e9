#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>

#include <scanpd/detail/linkage.hpp>

namespace scanpd {

/// A fault in a text. `what()` begins with its place, if it has one.
class parse_error : public std::runtime_error {
 public:
  /// The faults that an option can settle, and all others.
  enum class cause_type {
    malformed,
    missing_length,
    negative_length,
    missing_cost,
    decimal_mark,
    cost_column,
    homonyms,
    missing_probability,
    missing_risk,
    risk_column,
    site_column,
    taxon_column,
    count_column
  };

  SCANPD_DETAIL_COLD parse_error(const std::string& message, std::size_t line, std::size_t column,
                                 cause_type cause = cause_type::malformed)
      : std::runtime_error(line == 0 ? message
                                     : "line " + std::to_string(line) + ", column " +
                                           std::to_string(column) + ": " + message),
        line_(line),
        column_(column),
        cause_(cause) {}

  /// Counted from 1; 0 if the fault is in no one place.
  [[nodiscard]] std::size_t line() const noexcept { return line_; }
  /// Counted from 1, in characters.
  [[nodiscard]] std::size_t column() const noexcept { return column_; }
  [[nodiscard]] cause_type cause() const noexcept { return cause_; }

 private:
  std::size_t line_;
  std::size_t column_;
  cause_type cause_;
};

/// Hears of all that a reader assumed or passed over.
using note_callback = std::function<void(const std::string&)>;

}  // namespace scanpd
