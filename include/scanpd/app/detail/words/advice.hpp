#pragma once

// Puts the library's obstacles into words, with the options that get past them.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <scanpd/app/detail/core/request.hpp>
#include <scanpd/app/detail/words/summary.hpp>
#include <scanpd/errors.hpp>

namespace scanpd::detail::app {

/// How to get a solver, if none is at work and one would help.
inline std::string way_to_a_solver(const request& asked) {
  if (asked.averages() || asked.solver.empty()) return "";
  if (!asked.front.solver) return ", or use a build with Cbc";
  return asked.solver == "none" ? ", or drop " + asked.option("solver", "none") : "";
}

inline std::string raise_option(std::string_view name, const request& asked) {
  return ". Raise " + asked.option(name);
}

inline std::string way_around_solver(const request& asked) {
  if (asked.solver == "cbc") return ". Drop " + asked.option("solver", "cbc");
  return raise_option("memory_limit", asked) + " until the tables fit";
}

inline std::string why_unproved(obstacle reason, const request& asked) {
  switch (reason) {
    case obstacle::time_limit:
      return ": the time limit was reached (" + asked.option("time_limit") + ')';
    case obstacle::memory_limit:
      return ": the memory limit was reached (" + asked.option("memory_limit") + ')';
    case obstacle::width:
      return ": the network is too wide for the tables" + raise_option("memory_limit", asked) +
             way_to_a_solver(asked);
    case obstacle::stop_request:
      return ": interrupted";
    case obstacle::heuristic:
      if (asked.method == "greedy") return ": the set is a greedy one";
      if (asked.convolution != "transform") return ": the method gives no proof";
      return ": the method gives no proof. Try it without " +
             asked.option("convolution", "transform");
    case obstacle::precision:
      return ": the solver cannot tell numbers this close apart" + way_around_solver(asked);
    case obstacle::gap:
      if (!asked.gap)
        return ": under a range target, the search stops at a gap of 1% (" + asked.option("gap") +
               ')';
      return ": the search stopped at the gap that was asked for (" + asked.option("gap") + ')';
    case obstacle::none:
      break;
  }
  return "";
}

/// Tells that a gap would have ended the wait as soon as the answer was this close.
inline std::string way_to_wait_less(obstacle reason, double gap, const request& asked) {
  const bool has_waited = reason == obstacle::time_limit || reason == obstacle::stop_request;
  if (!has_waited || gap >= 1) return "";
  return ". If that is close enough, " + asked.option("gap", percentage_above(gap)) +
         " stops there";
}

inline bool asks_for_whole_curve(const request& asked) {
  return asked.command == "curve" && asked.points == 0 && !asked.target;
}

inline std::string way_past_dp(obstacle reason, const request& asked) {
  const std::string without_dp = ", or drop " + asked.option("method", "dp");
  if (reason == obstacle::time_limit) return raise_option("time_limit", asked) + without_dp;
  const bool lacks_memory = reason == obstacle::memory_limit || reason == obstacle::width;
  return lacks_memory ? raise_option("memory_limit", asked) + without_dp : "";
}

/// What to try when a limit left no answer. It follows the error's message.
inline std::string way_past(obstacle reason, const request& asked) {
  if (asked.method == "dp") return way_past_dp(reason, asked);
  const bool has_simpler_measure = asked.measure != "all-paths";
  const std::string simpler =
      has_simpler_measure ? ", or use " + asked.option("measure", "all-paths") : "";
  const std::string less_work =
      asks_for_whole_curve(asked) ? ", or give " + asked.option("points", "N") : simpler;
  const bool forces_transform = asked.convolution == "transform";
  const std::string transform = asked.option("convolution", "transform");
  switch (reason) {
    case obstacle::time_limit:
      return raise_option("time_limit", asked) + less_work;
    case obstacle::memory_limit:
      return raise_option("memory_limit", asked) +
             (forces_transform ? ", or drop " + transform : less_work);
    case obstacle::width:
      return raise_option("memory_limit", asked) + way_to_a_solver(asked) + simpler;
    case obstacle::precision:
      return way_around_solver(asked) + simpler;
    case obstacle::none:
      if (asked.command == "width")
        return ". Use " + asked.option("method", "exact") + " or heuristic, without " +
               asked.option("lp");
      return forces_transform ? ". Drop " + transform : "";
    case obstacle::heuristic:
    case obstacle::stop_request:
    case obstacle::gap:
      break;
  }
  return "";
}

inline void advise_on(const std::vector<decision>& decisions, const request& asked) {
  const auto unproved = static_cast<std::size_t>(std::count_if(
      decisions.begin(), decisions.end(), [](const decision& one) { return !one.proved; }));
  if (unproved == 0) return;
  const std::string way_out =
      asked.accepted_gap() > 0
          ? (asked.range_target ? ". Give " + asked.option("gap", "0%")
                                : ". Drop " + asked.option("gap"))
          : raise_option("time_limit", asked) + " or " + asked.option("memory_limit");
  asked.front.on_unproved({out_of(unproved, decisions.size()) +
                           " losses are not proved, and are at most what is given" +
                           (asked.front.interrupt().stop_requested() ? "" : way_out)});
}

inline void advise_on(const plan_result& plan, const request& asked) {
  if (!plan.optimal) {
    asked.front.on_unproved(
        {"not proved optimal" + why_unproved(plan.reason, asked),
         gap_in_words(plan) + way_to_wait_less(plan.reason, plan.open_gap(), asked)});
  }
  if (plan.decisions) advise_on(*plan.decisions, asked);
}

inline void advise_on(const curve_result& curve, const request& asked) {
  if (curve.optimal) return;
  std::vector<std::string> advice{"not every point is proved optimal" +
                                  why_unproved(curve.reason, asked)};
  if (curve.gap > 0)
    advice.push_back(gap_in_words(curve) + way_to_wait_less(curve.reason, curve.gap, asked));
  if (!curve.complete && asks_for_whole_curve(asked)) {
    advice.push_back("stopped before the whole curve was known; " + asked.option("points", "N") +
                     " gives exact optima at N evenly spaced budgets");
  }
  asked.front.on_unproved(advice);
}

/// Says why the result is not proved optimal, if it is not.
inline void advise_on(const report& found, const request& asked) {
  if (const auto* plan = std::get_if<plan_result>(&found.result)) advise_on(*plan, asked);
  if (const auto* curve = std::get_if<curve_result>(&found.result)) advise_on(*curve, asked);
}

}  // namespace scanpd::detail::app
