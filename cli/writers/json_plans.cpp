#include <string>
#include <vector>

#include "writers/json_objects.hpp"
#include "writers/numbers.hpp"
#include "writers/table.hpp"

namespace cli {
namespace {

json::scalar method_name(scanpd::selection_method method) {
  switch (method) {
    case scanpd::selection_method::tables:
      return "tables";
    case scanpd::selection_method::integer_program:
      return "integer-program";
    case scanpd::selection_method::greedy:
      return "greedy";
    case scanpd::selection_method::branch_and_bound:
      return "branch-and-bound";
    case scanpd::selection_method::local_search:
      break;
  }
  return "local-search";
}

std::string written(const std::vector<curve_result::point>& points,
                    std::optional<double> baseline) {
  return json::array(points, [&](std::string& text, const curve_result::point& point) {
    const json::field cost{"cost", point.cost};
    const json::field diversity{"diversity", point.diversity};
    if (baseline) {
      json::append_record(text, {cost, diversity, {"gain", gain_of(point.diversity, *baseline)}});
    } else {
      json::append_record(text, {cost, diversity});
    }
  });
}

std::string written(const std::vector<decision>& decisions, bool of_sites) {
  return json::array(decisions, [&](std::string& text, const decision& made) {
    json::append_record(text, {{"chosen", made.chosen},
                               {"loss", made.loss ? json::scalar(*made.loss) : nullptr},
                               {"proved", made.proved},
                               {item_label(of_sites), made.item.name}});
  });
}

json::object set_object(const chosen_set& chosen, std::optional<double> baseline) {
  const auto name = [](std::string& text, const priced_item& of) { json::append(text, of.name); };
  const auto cost = [](std::string& text, const priced_item& of) { json::append(text, of.cost); };
  json::object object{{"cost", chosen.cost}, {"diversity", chosen.diversity}};
  add_gain(object, chosen.diversity, baseline);
  object.add_written(chosen.held ? "sites" : "taxa", json::array(chosen.items, name));
  object.add_written("costs", json::array(chosen.items, cost));
  if (const auto& held = chosen.held) {
    object.add_written("taxa", json::array(held->taxa, json::append));
    object.add_written("contributions", held->contributions
                                            ? json::array(*held->contributions, json::append)
                                            : "null");
  }
  return object;
}

}  // namespace

json::scalar name_of(scanpd::obstacle reason) {
  switch (reason) {
    case scanpd::obstacle::time_limit:
      return "time-limit";
    case scanpd::obstacle::memory_limit:
      return "memory-limit";
    case scanpd::obstacle::width:
      return "width";
    case scanpd::obstacle::stop_request:
      return "interrupted";
    case scanpd::obstacle::heuristic:
      return "heuristic";
    case scanpd::obstacle::precision:
      return "precision";
    case scanpd::obstacle::gap:
      return "gap";
    case scanpd::obstacle::none:
      break;
  }
  return nullptr;
}

void add_gain(json::object& object, double diversity, std::optional<double> baseline) {
  if (baseline) object.add({{"baseline", *baseline}, {"gain", gain_of(diversity, *baseline)}});
}

json::object object_of(const plan_result& plan) {
  const chosen_set& chosen = plan.chosen;
  const std::optional<double> total = plan.total_diversity;
  json::object object = set_object(chosen, plan.baseline);
  object.add({{"measure", plan.measure},
              {"optimal", plan.optimal},
              {"reason", name_of(plan.reason)},
              {"upper_bound", plan.upper_bound},
              {"gap", plan.gap},
              {"method", method_name(plan.method)},
              {"total_diversity", total ? json::scalar(*total) : nullptr},
              {"share", total ? json::scalar(share_of(chosen.diversity, *total)) : nullptr}});
  if (plan.budget) object.add({{"budget", *plan.budget}});
  if (plan.decisions)
    object.add_written("explanations", written(*plan.decisions, chosen.held.has_value()));
  if (plan.target) {
    object.add({{"target", *plan.target}, {"cost_bound", plan.cost_bound}});
    object.add_written(
        "points", written({curve_result::point{chosen.cost, chosen.diversity}}, plan.baseline));
  }
  return object;
}

json::object object_of(const curve_result& result) {
  json::object object{{"measure", result.measure},
                      {"optimal", result.optimal},
                      {"reason", name_of(result.reason)},
                      {"gap", result.gap},
                      {"complete", result.complete}};
  if (result.baseline) object.add({{"baseline", *result.baseline}});
  object.add_written("points", written(result.points, result.baseline));
  if (result.at) object.add_written("at", set_object(*result.at, result.baseline).written());
  return object;
}

}  // namespace cli
