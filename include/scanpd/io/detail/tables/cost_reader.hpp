#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/cost_table.hpp>
#include <scanpd/io/detail/tables/cost_notation.hpp>
#include <scanpd/io/detail/tables/value_table.hpp>

namespace scanpd::detail {

/// Reads a cost for each name of a list, and puts it at that name's id.
class cost_reader {
 public:
  cost_reader(std::string_view text, const name_list& list, const cost_options& options,
              table_hints hints = {})
      : list_(list),
        options_(options),
        rows_(text, list, {table_kind::form::values, is_amount, is_cost_heading}, hints, "cost",
              options.column),
        offsets_(list.entries.size(), nowhere) {}

  cost_table read() {
    if (rows_.sample.hints.needs_rows && rows_.layout.name_count == 0)
      rows_.layout.refuse_strangers();
    const std::optional<cell> budget = take_budget();
    const std::size_t column = rows_.find_column(parse_error::cause_type::cost_column);
    find_costs(column);
    rows_.report_column(column, options_.on_note);
    cost_table result{std::vector<cost_type>(list_.id_count)};
    if (budget) result.budget = amount_in(*budget);
    // The unit is known only after the last cost.
    std::vector<int> places(offsets_.size());
    std::vector<index_t> missing;
    for (const index_t i : indices(offsets_.size())) {
      rows_.sample.source.prefetch(offsets_[std::min<std::size_t>(i + 8, offsets_.size() - 1)]);
      const cell cost = cost_of(i);
      const bool is_given = !is_missing_cell(cost.text);
      if (!is_given) missing.push_back(i);
      const decimal amount = is_given ? amount_in(cost) : options_.default_cost.value_or(decimal{});
      result.costs[list_.entries[i].id] = amount.digits;
      places[i] = amount.places;
      result.places = std::max(result.places, amount.places);
    }
    report_missing(missing);
    rows_.report_names(options_.on_note);
    for (const index_t i : indices(offsets_.size())) {
      cost_type& cost = result.costs[list_.entries[i].id];
      try {
        cost = to_units({cost, places[i]}, result.places);
      } catch (const invalid_request& error) {
        throw fault(offsets_[i], {error.what(), "; round the costs"});
      }
    }
    return result;
  }

  value_table& rows() { return rows_; }

 private:
  [[nodiscard]] decimal amount_in(const cell& entry) const {
    return read_amount(entry.text, entry.offset, mark_);
  }

  cell cost_of(index_t entry) {
    return offsets_[entry] == nowhere ? cell{} : rows_.sample.source.cell_from(offsets_[entry]);
  }

  /// PDA's: a number alone above the rows.
  std::optional<cell> take_budget() {
    if (!rows_.layout.header.empty() || rows_.sample.rows.empty()) return std::nullopt;
    const table_row& first = rows_.sample.rows[0];
    // Where the names are numbers, a row could pass for one amount, and the budget for a name.
    const bool is_alone =
        first.size() == 1 && (rows_.sample.splits_at(' ') || !rows_.layout.is_named(first));
    if (!is_alone && !rows_.sample.has_words && rows_.layout.name_count > 0) return std::nullopt;
    if (!is_alone && rows_.layout.is_named(first)) return std::nullopt;
    const std::size_t offset = first[0].offset;
    const std::string_view line = cursor(rows_.sample.source.text(), offset).take_line();
    const cell whole{line.substr(0, line.find_last_not_of(",;\t ") + 1), offset};
    if (!is_amount(whole.text)) return std::nullopt;
    if (rows_.layout.body.data() == &first) rows_.layout.body = rows_.layout.body.subspan(1);
    return whole;
  }

  void find_costs(std::size_t column) {
    const char separator = rows_.sample.source.separator();
    run_on_check run_on(rows_.layout, column);
    cost_notation notation;
    std::vector<std::pair<index_t, std::size_t>> repeated;
    rows_.for_each_named([&](index_t entry, const table_row& cells) {
      if (separator == ',' || separator == ' ') run_on.add(cells);
      const cell* cost = cell_at(cells, column);
      if (cost == nullptr) {
        rows_without_cost_.push_back({entry, cells[0].offset});
        return;
      }
      notation.add(*cost);
      if (offsets_[entry] == nowhere) {
        offsets_[entry] = cost->offset;
      } else if (!is_missing_cell(cost->text)) {
        repeated.push_back({entry, std::exchange(offsets_[entry], cost->offset)});
      }
    });
    if (mark_ == decimal_mark::automatic) mark_ = notation.mark(separator, options_.on_note);
    check_repeated(std::move(repeated));
  }

  /// Each earlier cost of a name must equal its last.
  SCANPD_DETAIL_COLD void check_repeated(std::vector<std::pair<index_t, std::size_t>> repeated) {
    std::sort(repeated.begin(), repeated.end());
    decimal last;
    for (std::size_t i = 0; i < repeated.size(); ++i) {
      const auto [entry, offset] = repeated[i];
      if (i == 0 || entry != repeated[i - 1].first) last = amount_in(cost_of(entry));
      const cell earlier = rows_.sample.source.cell_from(offset);
      if (is_missing_cell(earlier.text) || amount_in(earlier) == last) continue;
      throw fault(offsets_[entry],
                  {excerpt(list_.entries[entry].name), " has another cost on line ",
                   line_of(rows_.sample.source.text(), offset)});
    }
  }

  SCANPD_DETAIL_COLD void report_missing(const std::vector<index_t>& missing) {
    if (missing.empty()) return;
    const std::string_view name = list_.entries[missing[0]].name;
    const std::string problem =
        concat({counted(missing.size(), list_.noun, list_.plural),
                missing.size() == 1 ? " has" : " have", " no cost, first ", excerpt(name)});
    if (options_.default_cost)
      return tell(options_.on_note, {problem, "; each costs ", to_string(*options_.default_cost)});
    const cell cost = cost_of(missing[0]);
    const auto row =
        first_where(rows_without_cost_, [&](const auto& one) { return one.first == missing[0]; });
    throw fault(row != rows_without_cost_.end() ? row->second : cost.offset,
                {problem, cost.text.empty() ? rows_.nearest_other(name)
                                            : concat({"; its cell holds ", excerpt(cost.text)})},
                parse_error::cause_type::missing_cost);
  }

  const name_list& list_;
  const cost_options& options_;
  value_table rows_;
  decimal_mark mark_ = options_.mark;
  std::vector<std::size_t> offsets_;                                ///< Of each entry's cost.
  std::vector<std::pair<index_t, std::size_t>> rows_without_cost_;  ///< Entries and offsets.
};

}  // namespace scanpd::detail
