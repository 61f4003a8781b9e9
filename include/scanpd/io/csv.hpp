#pragma once

#include <string>
#include <string_view>

#include <scanpd/io/detail/escape.hpp>

namespace scanpd {

/// A text as one CSV field, quoted where needed.
///
/// If a spreadsheet would run it as a formula, it gets a `'` in front, which the readers know.
inline std::string csv_field(std::string_view text) {
  using namespace detail;
  const std::string_view core = trim(text);
  const bool formula = !core.empty() && contains("=+-@", core.substr(0, 1));
  if (!formula && core.size() == text.size() && text.find_first_of(",;\"'\t\n\r") == nowhere)
    return std::string(text);
  return enclosed(std::string(formula ? "'" : "").append(text), '"');
}

}  // namespace scanpd
