#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/risks/written_risk.hpp>
#include <scanpd/io/detail/tables/counts.hpp>
#include <scanpd/io/detail/tables/value_table.hpp>

namespace scanpd::detail {

/// Reads a risk for each name of a list, and puts it at that name's id.
class risk_reader {
 public:
  risk_reader(std::string_view text, const name_list& list, const risk_options& options,
              table_hints hints)
      : list_(list),
        options_(options),
        rows_(text, list, {table_kind::form::values, is_risk, is_risk_heading, true}, hints, "risk",
              options.column),
        found_(list.entries.size()) {}

  risk_table read() {
    // With a default, the run would go on as if there were no table.
    if (rows_.layout.name_count == 0) rows_.layout.refuse_strangers();
    find_risks(rows_.find_column(parse_error::cause_type::risk_column));
    report_missing();
    report_beyond_scale();
    rows_.report_names(options_.on_note);
    risk_table result{std::vector<double>(list_.id_count),
                      std::vector<std::string>(list_.id_count)};
    for (const index_t i : indices(found_.size())) {
      const auto& [chance, category] = found_[i].risk;
      result.risks[list_.entries[i].id] = chance.value_or(options_.default_risk.value_or(0));
      if (category != nullptr) result.labels[list_.entries[i].id] = category->code;
    }
    return result;
  }

 private:
  struct placed_risk {
    written_risk risk;
    std::size_t offset = nowhere;
  };

  void find_risks(std::size_t column) {
    const table_layout& layout = rows_.layout;
    const std::string_view heading = layout.heading(column);
    const bool in_percent = is_percent_heading(heading);
    const bool is_survival = is_survival_heading(heading);
    // The Red List's range data repeat the category of the species for each of its parts.
    const bool is_range_data = any_cell(layout.header, [](std::string_view text) {
      return role_of(text) == column_role::presence;
    });
    const column_list parts = layout.where([&](std::size_t i) {
      return !is_range_data &&
             (is_infraspecific_heading(layout.heading(i)) || layout.heading(i) == "population");
    });
    std::size_t partial_rows = 0;
    rows_.for_each_named([&](index_t entry, const table_row& cells) {
      if (is_about_a_part(entry, cells, parts)) {
        ++partial_rows;
        return;
      }
      refuse_run_on(cells, column);
      const cell written = cell_or_blank(cells, column);
      written_risk risk = read_risk(written, options_.scale, in_percent);
      if (is_survival && risk.chance && risk.category == nullptr) risk.chance = 1 - *risk.chance;
      add(entry, {risk, written.offset});
    });
    const note_callback& on_note = options_.on_note;
    rows_.report_column(column, on_note);
    if (in_percent) tell(on_note, "read the risks as percentages, as their heading says");
    if (is_survival)
      tell(on_note,
           {layout.shown(column), " holds chances of survival, so each risk is 1 minus that"});
    if (partial_rows > 0) {
      tell(on_note, {"warning: passed over ", counted(partial_rows, "row"),
                     " for only a part of a taxon, by ", layout.shown(parts),
                     "; to take them, remove that"});
    }
  }

  /// The Red List assesses subspecies and subpopulations in rows that also name their species.
  [[nodiscard]] bool is_about_a_part(index_t entry, const table_row& cells,
                                     const column_list& parts) const {
    return any_of(parts, [&](std::size_t column) {
      const std::string_view part = text_at(cells, column);
      if (is_gap(part) || part == "-" || is_count(part) || rows_.layout.names.has(column))
        return false;
      if (rows_.layout.heading(column) == "population") return contains(part, "population");
      // The epithet does not count, since a nominate subspecies repeats it.
      const std::string name = folded(list_.entries[entry].name);
      const std::size_t epithet_end = name.find(' ', name.find(' ') + 1);
      return epithet_end == nowhere ||
             !contains(squeezed(name.substr(epithet_end)), squeezed(part));
    });
  }

  /// `A,0,5` must not pass for a risk of 0.
  void refuse_run_on(const table_row& cells, std::size_t column) const {
    const table_row& header = rows_.layout.header;
    const bool is_explained =
        header.empty() ? !options_.column.empty() : cells.size() <= header.size();
    if (is_explained || rows_.sample.source.separator() != ',' ||
        rows_.layout.names.has(column + 1))
      return;
    if (!is_whole_number(text_at(cells, column)) || !parse_share(text_at(cells, column + 1)))
      return;
    throw fault(cells[column].offset,
                "this risk seems to run on into the next cell; a decimal comma needs quotes");
  }

  void add(index_t entry, const placed_risk& next) {
    placed_risk& known = found_[entry];
    if (known.risk.is_blank()) {
      known = next;
      return;
    }
    if (next.risk.is_blank() || next.risk.chance == known.risk.chance) return;
    throw fault(next.offset, {excerpt(list_.entries[entry].name), " has another risk on line ",
                              line_of(rows_.sample.source.text(), known.offset)});
  }

  template <class Predicate>
  [[nodiscard]] std::vector<index_t> entries_where(Predicate holds) const {
    std::vector<index_t> entries;
    for (const index_t i : indices(found_.size())) {
      if (holds(found_[i].risk)) entries.push_back(i);
    }
    return entries;
  }

  void report_missing() const {
    const auto missing = entries_where([](const written_risk& risk) { return !risk.chance; });
    if (missing.empty()) return;
    const std::string_view name = list_.entries[missing[0]].name;
    const auto& [risk, offset] = found_[missing[0]];
    std::string problem = concat(
        {counted(missing.size(), "taxon has", "taxa have"), " no risk, first ", excerpt(name)});
    if (risk.category != nullptr) problem.append(", which is ").append(risk.category->code);
    if (options_.default_risk)
      return tell(options_.on_note,
                  {problem, "; each gets ", format_number(*options_.default_risk)});
    throw fault(offset, {problem, offset == nowhere ? rows_.nearest_other(name) : ""},
                parse_error::cause_type::missing_risk);
  }

  void report_beyond_scale() const {
    const auto beyond = entries_where([](const written_risk& risk) {
      return risk.category != nullptr && risk.category->is_beyond_scale();
    });
    if (beyond.empty()) return;
    tell(options_.on_note, {counted(beyond.size(), "taxon is", "taxa are"),
                            " listed as extinct or possibly so, first ",
                            excerpt(list_.entries[beyond[0]].name), "; each counts as CR"});
  }

  const name_list& list_;
  const risk_options& options_;
  value_table rows_;
  plain_vector<placed_risk> found_;  ///< For each entry.
};

}  // namespace scanpd::detail
