#pragma once

// The definitions for io/csv.hpp, which must come first.

#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/escape.hpp>

namespace scanpd {

SCANPD_DETAIL_DECL std::string csv_field(std::string_view text) {
  using namespace detail;
  const bool formula = is_formula(text) && !parse_number(text);
  if (!formula && trim(text).size() == text.size() && text.find_first_of(",;\"'\t\n\r") == nowhere)
    return std::string(text);
  return enclosed(std::string(formula ? "'" : "").append(text), '"');
}

}  // namespace scanpd
