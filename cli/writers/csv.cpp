#include <utility>
#include <vector>

#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/app/detail/words/printable.hpp>
#include <scanpd/io/csv.hpp>

#include "console.hpp"
#include "writers/json_syntax.hpp"
#include "writers/table.hpp"
#include "writers/writers.hpp"

namespace cli {
namespace {

struct field_appender {
  std::string& text;
  bool for_terminal;

  void operator()(std::string_view words) const {
    text += for_terminal ? scanpd::csv_field(printable(words)) : scanpd::csv_field(words);
  }
  void operator()(double number) const { json::append_exact(text, number); }
  void operator()(std::size_t count) const { text += std::to_string(count); }
  void operator()(scanpd::decimal money) const { text += scanpd::to_string(money); }
  void operator()(fraction share) const { json::append_exact(text, share.value); }
  void operator()(no_number /*gap*/) const {}
};

class csv_writer final : public table_writer {
 public:
  using table_writer::table_writer;

  std::string text;

 private:
  void write(const cell& entry, bool ends_row) override {
    std::visit(field_appender{text, for_terminal_}, entry);
    text += ends_row ? '\n' : ',';
  }

  bool for_terminal_ = output_goes_to_terminal();
};

void write_as_row(const score_result& set, const reductions& reduced, table_writer& table) {
  std::vector<cell> headings{"measure", "taxa", "diversity"};
  std::vector<cell> row{set.measure, set.counts.taxa.in_set, set.diversity};
  const auto add = [&](std::string_view heading, cell value) {
    headings.emplace_back(heading);
    row.push_back(value);
  };
  if (set.counts.sites) add("sites", set.counts.sites->in_set);
  if (set.baseline) {
    add("baseline", *set.baseline);
    add("gain", gain_of(set.diversity, *set.baseline));
  }
  if (reduced.in_sample) {
    add("lowest_diversity", reduced.in_sample->lowest);
    add("highest_diversity", reduced.in_sample->highest);
  }
  table.headings(headings);
  table.row(row);
}

/// A result that lists nothing becomes one row.
std::string csv_rows_of(const report& found, sample_place place) {
  csv_writer table(place);
  const auto* set = std::get_if<score_result>(&found.result);
  if (const auto* counts = std::get_if<info_result>(&found.result)) {
    table.headings({"taxa", "vertices", "edges", "reticulations", "level"});
    table.row(
        {counts->taxa, counts->vertices, counts->edges, counts->reticulations, counts->level});
  } else if (set != nullptr && !set->edges && !found.reduced.ranges) {
    write_as_row(*set, found.reduced, table);
  } else {
    tabulate(found, table);
  }
  return std::move(table.text);
}

std::string whole_csv(const report& found) { return csv_rows_of(found, {}); }

page csv_page(const sample::member& member) {
  if (member.plan() != nullptr) return {};
  return {.verbatim = csv_rows_of(member.found, member.place)};
}

void print_csv(const sample& all, const spooled_pages& pages) {
  csv_writer frequencies;
  tabulate(all, frequencies);
  write_standard_output(frequencies.text);
  pages.verbatim.replay(write_standard_output);
}

}  // namespace

const writer csv_writer{whole_csv, csv_page, print_csv};

}  // namespace cli
