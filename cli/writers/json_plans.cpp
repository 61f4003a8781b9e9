#include <string>
#include <vector>

#include <scanpd/app/detail/words/numbers.hpp>

#include "writers/json_objects.hpp"
#include "writers/table.hpp"

namespace cli {
namespace {

json::scalar number_or_null(std::optional<double> number) {
  return number ? json::scalar(*number) : nullptr;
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
                               {"loss", number_or_null(made.loss)},
                               {"proved", made.proved},
                               {item_label(of_sites), made.item.name}});
  });
}

/// With the columns of the table that `--list-all` prints.
std::string written_in_full(const std::vector<decision>& candidates, bool of_sites,
                            bool is_explained) {
  return json::array(candidates, [&](std::string& text, const decision& made) {
    json::object row{
        {item_label(of_sites), made.item.name}, {"cost", made.item.cost}, {"chosen", made.chosen}};
    if (of_sites) row.add({{"contribution", number_or_null(made.contribution)}});
    if (is_explained) row.add({{"loss", number_or_null(made.loss)}, {"verdict", verdict_on(made)}});
    text += row.written();
  });
}

json::object set_object(const chosen_set& chosen, std::optional<double> baseline,
                        bool is_explained = false) {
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
  if (chosen.candidates) {
    object.add_written("candidates",
                       written_in_full(*chosen.candidates, chosen.held.has_value(), is_explained));
  }
  return object;
}

}  // namespace

json::scalar reason_or_null(scanpd::obstacle reason) {
  return reason == scanpd::obstacle::none ? nullptr : json::scalar(name_of(reason));
}

void add_gain(json::object& object, double diversity, std::optional<double> baseline) {
  if (baseline) object.add({{"baseline", *baseline}, {"gain", gain_of(diversity, *baseline)}});
}

json::object object_of(const plan_result& plan) {
  const chosen_set& chosen = plan.chosen;
  const std::optional<double> total = plan.total_diversity;
  json::object object = set_object(chosen, plan.baseline, plan.decisions.has_value());
  object.add({{"measure", plan.measure},
              {"optimal", plan.optimal},
              {"reason", reason_or_null(plan.reason)},
              {"upper_bound", plan.upper_bound},
              {"gap", plan.gap},
              {"method", name_of(plan.method)},
              {"total_diversity", number_or_null(total)},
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
                      {"reason", reason_or_null(result.reason)},
                      {"gap", result.gap},
                      {"complete", result.complete}};
  if (result.baseline) object.add({{"baseline", *result.baseline}});
  object.add_written("points", written(result.points, result.baseline));
  if (result.at) object.add_written("at", set_object(*result.at, result.baseline).written());
  return object;
}

}  // namespace cli
