#include <algorithm>

#include <scanpd/io/detail/text/gap_words.hpp>

#include "advice.hpp"
#include "commands/solver.hpp"
#include "console.hpp"
#include "writers/numbers.hpp"
#include "writers/summary.hpp"

namespace cli {
namespace {

using scanpd::obstacle;

/// How to get a solver, if none is at work and one would help.
std::string way_to_a_solver(const arguments& args) {
  if (args.averages()) return "";
  if (!built_in_solver()) return ", or use a build with Cbc";
  return args.solver == "none" ? ", or drop --solver none" : "";
}

std::string way_around_solver(const arguments& args) {
  return args.solver == "cbc" ? ". Drop --solver cbc"
                              : ". Raise --memory-limit until the tables fit";
}

std::string why_unproved(obstacle reason, const arguments& args) {
  switch (reason) {
    case obstacle::time_limit:
      return ": the time limit was reached (--time-limit)";
    case obstacle::memory_limit:
      return ": the memory limit was reached (--memory-limit)";
    case obstacle::width:
      return ": the network is too wide for the tables. Raise --memory-limit" +
             way_to_a_solver(args);
    case obstacle::stop_request:
      return ": interrupted";
    case obstacle::heuristic:
      if (args.method == "greedy") return ": the set is a greedy one";
      return args.convolution == "transform"
                 ? ": the method gives no proof. Try it without --convolution transform"
                 : ": the method gives no proof";
    case obstacle::precision:
      return ": the solver cannot tell numbers this close apart" + way_around_solver(args);
    case obstacle::gap:
      return ": the search stopped at the gap that was asked for (--gap)";
    case obstacle::none:
      break;
  }
  return "";
}

/// Says how close the answer is, and that a gap would have ended the wait as soon as it was.
void advise_on_gap(const std::string& words, obstacle reason, double gap) {
  const bool has_waited = reason == obstacle::time_limit || reason == obstacle::stop_request;
  const std::string enough = scanpd::detail::percentage_above(gap);
  say(words +
      (has_waited && gap < 1 ? ". If that is close enough, --gap " + enough + " stops there" : ""));
}

bool asks_for_whole_curve(const arguments& args) {
  return args.command == "curve" && args.points == 0 && !args.target;
}

std::string way_past_dp(obstacle reason) {
  if (reason == obstacle::time_limit) return ". Raise --time-limit, or drop --method dp";
  const bool lacks_memory = reason == obstacle::memory_limit || reason == obstacle::width;
  return lacks_memory ? ". Raise --memory-limit, or drop --method dp" : "";
}

std::string way_past(obstacle reason, const arguments& args) {
  if (args.method == "dp") return way_past_dp(reason);
  const bool has_simpler_measure = args.measure != "all-paths";
  const std::string simpler = has_simpler_measure ? ", or use --measure all-paths" : "";
  const std::string less_work = asks_for_whole_curve(args) ? ", or give --points N" : simpler;
  const bool forces_transform = args.convolution == "transform";
  switch (reason) {
    case obstacle::time_limit:
      return ". Raise --time-limit" + less_work;
    case obstacle::memory_limit:
      return ". Raise --memory-limit" +
             (forces_transform ? ", or drop --convolution transform" : less_work);
    case obstacle::width:
      return ". Raise --memory-limit" + way_to_a_solver(args) + simpler;
    case obstacle::precision:
      return way_around_solver(args) + simpler;
    case obstacle::none:
      if (args.command == "width") return ". Use --method exact or heuristic, without --lp";
      return forces_transform ? ". Drop --convolution transform" : "";
    case obstacle::heuristic:
    case obstacle::stop_request:
    case obstacle::gap:
      break;
  }
  return "";
}

void advise_on_decisions(const plan_result& plan, const arguments& args) {
  if (!plan.decisions) return;
  const auto unproved = static_cast<std::size_t>(std::count_if(
      plan.decisions->begin(), plan.decisions->end(), [](const auto& one) { return !one.proved; }));
  if (unproved == 0) return;
  const char* const way_out =
      args.gap > 0 ? ". Drop --gap" : ". Raise --time-limit or --memory-limit";
  say(out_of(unproved, plan.decisions->size()) +
      " losses are not proved, and are at most what is given" +
      (interrupt_flag()->load() ? "" : way_out));
}

}  // namespace

void advise_on(const report& found, const arguments& args) {
  if (const auto* plan = std::get_if<plan_result>(&found.result)) {
    if (!plan->optimal) {
      say("not proved optimal" + why_unproved(plan->reason, args));
      advise_on_gap(gap_in_words(*plan), plan->reason, plan->open_gap());
    }
    advise_on_decisions(*plan, args);
  }
  const auto* points = std::get_if<curve_result>(&found.result);
  if (points == nullptr || points->optimal) return;
  say("not every point is proved optimal" + why_unproved(points->reason, args));
  if (points->gap > 0) advise_on_gap(gap_in_words(*points), points->reason, points->gap);
  if (!points->complete && asks_for_whole_curve(args)) {
    say("stopped before the whole curve was known; --points N gives exact optima at N evenly "
        "spaced budgets");
  }
}

std::string with_advice(const scanpd::limit_exceeded& error, const arguments& args) {
  return error.what() + way_past(error.reason(), args);
}

}  // namespace cli
