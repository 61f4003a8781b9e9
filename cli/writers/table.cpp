#include "writers/numbers.hpp"
#include "writers/table.hpp"

namespace cli {
namespace {

cell number_or_none(std::optional<double> number) { return number ? cell(*number) : no_number{}; }

std::string_view verdict_on(const decision& made) {
  if (made.is_fixed) return made.chosen ? "required" : "excluded";
  if (!made.proved) return made.loss ? "not proved: at most this loss" : "not proved";
  if (!made.loss) return "unaffordable";
  if (*made.loss == 0) return "toss-up";
  return made.chosen ? "irreplaceable" : "in no best plan";
}

void list(const std::vector<decision>& decisions, bool of_sites, table_writer& table) {
  if (of_sites) {
    table.headings({"site", "cost", "chosen", "contribution", "loss", "verdict"});
  } else {
    table.headings({"taxon", "cost", "chosen", "loss", "verdict"});
  }
  for (const decision& made : decisions) {
    const auto& [name, cost] = made.item;
    const std::string_view chosen = made.chosen ? "yes" : "no";
    const cell loss = number_or_none(made.loss);
    if (of_sites) {
      table.row({name, cost, chosen, number_or_none(made.contribution), loss, verdict_on(made)});
    } else {
      table.row({name, cost, chosen, loss, verdict_on(made)});
    }
  }
}

void list(const plan_result& plan, table_writer& table) {
  const std::vector<priced_item>& items = plan.chosen.items;
  const std::optional<holdings>& held = plan.chosen.held;
  if (plan.decisions) return list(*plan.decisions, held.has_value(), table);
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

void tabulate(const report& found, table_writer& table) {
  std::visit([&](const auto& result) { list(result, table); }, found.result);
}

void tabulate(const sample& all, table_writer& table) {
  if (!all.chooses()) return;
  table.headings({item_label(all.chooses_sites()), "chosen", "share"});
  for (const auto& [item, chosen, share] : all.frequencies())
    table.row({item, chosen, fraction{share}});
}

}  // namespace cli
