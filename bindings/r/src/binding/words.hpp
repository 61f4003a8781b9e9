// The library's enumerations, spelt as the program's JSON spells them.

#pragma once

#include <scanpd/diversity/selection.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/parse_error.hpp>

namespace binding {

inline const char* name_of(scanpd::obstacle reason) {
  using enum scanpd::obstacle;
  switch (reason) {
    case time_limit:
      return "time-limit";
    case memory_limit:
      return "memory-limit";
    case width:
      return "width";
    case stop_request:
      return "interrupted";
    case heuristic:
      return "heuristic";
    case precision:
      return "precision";
    case gap:
      return "gap";
    case none:
      break;
  }
  return "";
}

inline const char* name_of(scanpd::selection_method method) {
  using enum scanpd::selection_method;
  switch (method) {
    case tables:
      return "tables";
    case integer_program:
      return "integer-program";
    case greedy:
      return "greedy";
    case branch_and_bound:
      return "branch-and-bound";
    case local_search:
      break;
  }
  return "local-search";
}

/// Empty unless an argument can settle the fault.
inline const char* name_of(scanpd::parse_error::cause_type cause) {
  using enum scanpd::parse_error::cause_type;
  switch (cause) {
    case missing_length:
      return "missing-length";
    case negative_length:
      return "negative-length";
    case homonyms:
      return "homonyms";
    case missing_probability:
      return "missing-probability";
    default:
      return "";
  }
}

}  // namespace binding
