#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/app/detail/words/numbers.hpp>

#include "writers/json_objects.hpp"
#include "writers/table.hpp"

namespace cli {
namespace {

json::object object_of(const score_result& result) {
  const auto edge = [&](std::string& text, const score_result::edge& e) {
    const json::field child{"child", e.child};
    const json::field length{"length", e.length};
    const json::field parent{"parent", e.parent};
    if (result.shows_chances) {
      json::append_record(text, {{"chance", e.chance}, child, length, parent});
    } else {
      json::append_record(text, {child, length, parent});
    }
  };
  json::object object{{"measure", result.measure}, {"diversity", result.diversity}};
  add_gain(object, result.diversity, result.baseline);
  if (result.edges) object.add_written("edges", json::array(*result.edges, edge));
  return object;
}

json::object object_of(const marginal_result& result) {
  const std::string_view label = item_label(result.counts.sites.has_value());
  const auto change = [&](std::string& text, const marginal_result::change& of) {
    json::append_record(text,
                        {{"diversity", of.diversity}, {"in_set", of.in_set}, {label, of.item}});
  };
  json::object object{{"measure", result.measure}};
  if (result.baseline) object.add({{"diversity", result.diversity}});
  add_gain(object, result.diversity, result.baseline);
  object.add_written("marginals", json::array(result.changes, change));
  return object;
}

json::object object_of(const rank_result& result) {
  const auto row = [&](std::string& text, const rank_result::row& of) {
    const json::field distinctiveness{"distinctiveness", of.distinctiveness};
    const json::field taxon{"taxon", of.taxon};
    if (result.has_risks) {
      json::append_record(
          text, {distinctiveness, {"ed2", of.ed2}, {"edge2", of.edge2}, {"risk", of.risk}, taxon});
    } else {
      json::append_record(text, {distinctiveness, taxon});
    }
  };
  json::object object{{"ranked_by", ranked_by(result)}};
  object.add_written("ranks", json::array(result.rows, row));
  return object;
}

json::object object_of(const site_rank_result& result) {
  const auto row = [](std::string& text, const site_rank_result::row& of) {
    json::append_record(text, {{"cost", of.cost}, {"diversity", of.diversity}, {"site", of.site}});
  };
  json::object object{{"ranked_by", ranked_by(result)}};
  if (result.baseline) object.add({{"baseline", *result.baseline}});
  object.add_written("ranks", json::array(result.rows, row));
  return object;
}

json::object object_of(const width_result& result) {
  std::vector<std::pair<std::string_view, std::string_view>> by_name(result.parents.begin(),
                                                                     result.parents.end());
  std::sort(by_name.begin(), by_name.end());
  std::string parents = "{";
  for (const auto& [vertex, parent] : by_name) {
    if (parents.size() > 1) parents += ',';
    json::append(parents, vertex);
    parents += ':';
    json::append(parents, parent);
  }
  json::object object{{"kind", result.kind},
                      {"width", result.width},
                      {"lower_bound", result.lower_bound},
                      {"optimal", result.optimal}};
  object.add_written("parent", std::move(parents) + '}');
  return object;
}

json::object object_of(const info_result& result) {
  return {{"taxa", result.taxa},
          {"vertices", result.vertices},
          {"edges", result.edges},
          {"reticulations", result.reticulations},
          {"level", result.level}};
}

json::object object_of(const newick_result& result) { return {{"newick", result.text}}; }

void add_reductions(json::object& object, const reductions& reduced) {
  if (reduced.unrooted) object.add({{"unrooted", true}});
  if (reduced.sample_size) object.add({{"sample_size", *reduced.sample_size}});
  if (const auto& spread = reduced.in_sample)
    object.add({{"lowest_diversity", spread->lowest}, {"highest_diversity", spread->highest}});
  if (reduced.range_target) object.add({{"range_target", *reduced.range_target}});
  if (!reduced.ranges) return;
  const auto range = [](std::string& text, const reductions::range& of) {
    json::append_record(
        text, {{"meets_target", of.meets_target}, {"share", of.share}, {"taxon", of.taxon}});
  };
  object.add({{"taxa_at_target", reduced.taxa_at_target()}});
  object.add_written("ranges", json::array(*reduced.ranges, range));
}

}  // namespace

json::object result_object(const report& found) {
  json::object object =
      std::visit([](const auto& result) { return object_of(result); }, found.result);
  add_reductions(object, found.reduced);
  return object;
}

}  // namespace cli
