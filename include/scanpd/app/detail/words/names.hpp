#pragma once

// The fixed words in results. Users' scripts compare with them, so none may change.

#include <string_view>

#include <scanpd/app/detail/core/results.hpp>

namespace scanpd::detail::app {

inline std::string_view name_of(selection_method method) {
  switch (method) {
    case selection_method::tables:
      return "tables";
    case selection_method::integer_program:
      return "integer-program";
    case selection_method::greedy:
      return "greedy";
    case selection_method::branch_and_bound:
      return "branch-and-bound";
    case selection_method::local_search:
      break;
  }
  return "local-search";
}

/// Empty if nothing kept the answer from being proved.
inline std::string_view name_of(obstacle reason) {
  switch (reason) {
    case obstacle::time_limit:
      return "time-limit";
    case obstacle::memory_limit:
      return "memory-limit";
    case obstacle::width:
      return "width";
    case obstacle::stop_request:
      return "interrupted";
    case obstacle::heuristic:
      return "heuristic";
    case obstacle::precision:
      return "precision";
    case obstacle::gap:
      return "gap";
    case obstacle::none:
      break;
  }
  return "";
}

inline std::string_view verdict_on(const decision& made) {
  if (made.is_fixed) return made.chosen ? "required" : "excluded";
  if (!made.proved) return made.loss ? "not proved: at most this loss" : "not proved";
  if (!made.loss) return "unaffordable";
  if (*made.loss == 0) return "toss-up";
  return made.chosen ? "irreplaceable" : "in no best plan";
}

/// The heading or key of an item's name.
inline std::string_view item_label(bool is_site) { return is_site ? "site" : "taxon"; }

inline std::string_view ranked_by(const rank_result& ranks) {
  return ranks.has_risks ? "edge2" : "distinctiveness";
}

inline std::string_view ranked_by(const site_rank_result& /*ranks*/) { return "gain-for-cost"; }

}  // namespace scanpd::detail::app
