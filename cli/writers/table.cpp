#include <scanpd/app/detail/words/numbers.hpp>

#include "writers/table.hpp"

namespace cli {
namespace {

cell number_or_none(std::optional<double> number) { return number ? cell(*number) : no_number{}; }

void list(const std::vector<decision>& decisions, bool of_sites, bool is_explained,
          table_writer& table) {
  std::vector<cell> cells{item_label(of_sites), "cost", "chosen"};
  if (of_sites) cells.emplace_back("contribution");
  if (is_explained) cells.insert(cells.end(), {"loss", "verdict"});
  table.headings(cells);
  for (const decision& made : decisions) {
    cells = {made.item.name, made.item.cost, made.chosen ? "yes" : "no"};
    if (of_sites) cells.push_back(number_or_none(made.contribution));
    if (is_explained) cells.insert(cells.end(), {number_or_none(made.loss), verdict_on(made)});
    table.row(cells);
  }
}

void list(const plan_result& plan, table_writer& table) {
  const std::vector<priced_item>& items = plan.chosen.items;
  const std::optional<holdings>& held = plan.chosen.held;
  const auto& decisions = plan.chosen.candidates ? plan.chosen.candidates : plan.decisions;
  if (decisions) return list(*decisions, held.has_value(), plan.decisions.has_value(), table);
  if (!held) {
    table.headings({"taxon", "cost"});
    for (const auto& [name, cost] : items) table.row({name, cost});
    return;
  }
  table.headings({"site", "cost", "taxa", "contribution"});
  for (std::size_t i = 0; i < items.size(); ++i) {
    table.row({items[i].name, items[i].cost, held->counts[i],
               held->contributions ? cell((*held->contributions)[i]) : no_number{}});
  }
}

void list(const curve_result& result, table_writer& table) {
  if (result.at && result.at->candidates)
    return list(*result.at->candidates, result.at->held.has_value(), false, table);
  if (result.baseline) {
    table.headings({"cost", "diversity", "share", "gain"});
  } else {
    table.headings({"cost", "diversity", "share"});
  }
  const std::optional<double> total = result.total_diversity;
  for (const auto& [cost, diversity] : result.points) {
    const cell share = total ? cell(fraction{share_of(diversity, *total)}) : cell("");
    if (result.baseline) {
      table.row({cost, diversity, share, gain_of(diversity, *result.baseline)});
    } else {
      table.row({cost, diversity, share});
    }
  }
}

void list(const score_result& result, table_writer& table) {
  if (!result.edges) return;
  if (result.shows_chances) {
    table.headings({"parent", "child", "length", "chance"});
    for (const auto& e : *result.edges) table.row({e.parent, e.child, e.length, e.chance});
  } else {
    table.headings({"parent", "child", "length"});
    for (const auto& e : *result.edges) table.row({e.parent, e.child, e.length});
  }
}

void list(const marginal_result& result, table_writer& table) {
  table.headings({item_label(result.counts.sites.has_value()), "change", "diversity"});
  for (const auto& [item, in_set, diversity] : result.changes)
    table.row({item, in_set ? "lost if dropped" : "gained if added", diversity});
}

void list(const rank_result& result, table_writer& table) {
  if (result.has_risks) {
    table.headings({"taxon", "distinctiveness", "risk", "ed2", "edge2"});
    for (const auto& [taxon, distinctiveness, risk, ed2, edge2] : result.rows)
      table.row({taxon, distinctiveness, risk, ed2, edge2});
  } else {
    table.headings({"taxon", "distinctiveness"});
    for (const auto& row : result.rows) table.row({row.taxon, row.distinctiveness});
  }
}

void list(const site_rank_result& result, table_writer& table) {
  table.headings({"site", "cost", "diversity", "share"});
  const std::optional<double> total = result.total_diversity;
  for (const auto& [site, cost, diversity] : result.rows)
    table.row(
        {site, cost, diversity, total ? cell(fraction{share_of(diversity, *total)}) : cell("")});
}

void list(const width_result& /*result*/, table_writer& /*table*/) {}
void list(const info_result& /*result*/, table_writer& /*table*/) {}
void list(const newick_result& /*result*/, table_writer& /*table*/) {}

}  // namespace

void table_writer::headings(std::span<const cell> cells) {
  if (!place_.is_first) return;
  if (place_.number > 0) write("network", false);
  finish_row(cells);
}

void table_writer::row(std::span<const cell> cells) {
  if (place_.number > 0) write(place_.number, false);
  finish_row(cells);
}

void table_writer::finish_row(std::span<const cell> cells) {
  for (const cell& entry : cells) write(entry, &entry == &cells.back());
}

void tabulate(const reductions& reduced, table_writer& table) {
  if (!reduced.ranges) return;
  table.headings({"taxon", "share", "meets_target"});
  for (const auto& [taxon, share, meets_target] : *reduced.ranges)
    table.row(
        {taxon, fraction{share, reduced.range_target.value_or(1)}, meets_target ? "yes" : "no"});
}

void tabulate(const report& found, table_writer& table) {
  const auto* set = std::get_if<score_result>(&found.result);
  if (set != nullptr && !set->edges) return tabulate(found.reduced, table);
  std::visit([&](const auto& result) { list(result, table); }, found.result);
}

void tabulate(const sample& all, table_writer& table) {
  if (!all.chooses()) return;
  table.headings({item_label(all.chooses_sites()), "chosen", "share"});
  for (const auto& [item, chosen, share] : all.frequencies())
    table.row({item, chosen, fraction{share}});
}

}  // namespace cli
