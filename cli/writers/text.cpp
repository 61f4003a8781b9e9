// For people: a summary of labels and values, and below it the result's rows.

#include <utility>
#include <vector>

#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/app/detail/words/printable.hpp>
#include <scanpd/app/detail/words/summary.hpp>

#include "console.hpp"
#include "writers/aligned.hpp"
#include "writers/writers.hpp"

namespace cli {
namespace {

labelled_values summarize(const sample& all) { return summary_of(all.counts()); }

labelled_values summarize(const sample::member& member) {
  labelled_values summary = summarize(member.found);
  if (summary.empty()) return summary;
  for (auto& line : summary) line.first.insert(0, "  ");
  summary.emplace(
      summary.begin(), "Network",
      std::to_string(member.place.number) + (member.name.empty() ? "" : ", " + member.name));
  return summary;
}

unpadded_table table_of(const labelled_values& summary) {
  unpadded_table table;
  column_writer columns(table);
  for (const auto& [label, value] : summary) columns.row({label, value});
  return table;
}

template <class Found>
unpadded_table rows_of(const Found& found, sample_place place = {}) {
  unpadded_table table;
  column_writer columns(table, place);
  tabulate(found, columns);
  return table;
}

/// What other programs read, and so gets no label.
std::string verbatim(const report& found) {
  const auto* network = std::get_if<newick_result>(&found.result);
  if (network == nullptr) return "";
  return (output_goes_to_terminal() ? printable(network->text) : network->text) + '\n';
}

std::string below_a_gap(const unpadded_table& rows) {
  return rows.layout.row_count > 1 ? '\n' + rows.aligned() : "";
}

template <class Found>
std::string summary_and_rows(const Found& found) {
  return table_of(summarize(found)).aligned() + below_a_gap(rows_of(found));
}

std::string whole_text(const report& found) {
  const bool is_plan = std::holds_alternative<plan_result>(found.result);
  return summary_and_rows(found) + (is_plan ? below_a_gap(rows_of(found.reduced)) : "") +
         verbatim(found);
}

page text_page(const sample::member& member) {
  if (member.plan() != nullptr) return {};
  return {table_of(summarize(member)), rows_of(member.found, member.place), verbatim(member.found)};
}

void print_text(const sample& all, const spooled_pages& pages) {
  if (all.chooses()) return write_standard_output(summary_and_rows(all));
  pages.summary.print();
  if (pages.rows.layout.row_count > 1) {
    write_standard_output("\n");
    pages.rows.print();
  }
  pages.verbatim.replay(write_standard_output);
}

}  // namespace

const writer text_writer{whole_text, text_page, print_text};

}  // namespace cli
