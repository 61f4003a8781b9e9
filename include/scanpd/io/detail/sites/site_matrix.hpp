#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/io/detail/sites/count_reader.hpp>
#include <scanpd/io/detail/sites/site_rows.hpp>

// A community matrix, either way round.
namespace scanpd::detail {

/// Whether the taxa in the first row that has any are headings: counts stand below them, and no
/// further taxa. `rows` begins with that row. `shift` is 1 if it lacks the heading of the row
/// names.
inline bool are_headings(table_sample& sample, std::span<const table_row> rows, std::size_t shift) {
  const table_row& header = rows[0];
  const std::span<const table_row> body = rows.subspan(1);
  const bool has_corner =
      shift > 0 || is_blank_heading(header[0].text) || role_of(header[0].text) == column_role::site;
  const std::size_t headed = column_where(
      header, [](std::string_view text) { return role_of(text) == column_role::taxon; });
  if (!sample.has_words) return has_corner && headed == nowhere;
  const auto has_taxa = [&](std::size_t column) {
    return any_of(body, [&](const table_row& cells) {
      const std::string_view text = text_at(cells, column);
      return !text.empty() && sample.is_name(cells[column]) &&
             (!is_count(text) || to_lower(text) == "x");
    });
  };
  std::size_t last = header.size() - 1;
  while (last > 0 && !sample.is_name(header[last])) --last;
  if (!sample.is_name(header[last]) || has_taxa(last) || has_taxa(headed)) return false;
  const bool has_several = sample.count_names(header) > 1;
  if (!is_empty_column(body, last + shift))
    return (has_corner && has_several) || holds_counts(body, last + shift);
  // With nothing below it, the row is the only record of a table if it has a header above it.
  const bool has_header = &header != sample.rows.data() && (&header - 1)->size() >= header.size();
  return (has_corner || has_several) && !has_header;
}

/// The columns of a table with a row for each site, or nothing if it has another layout.
inline std::optional<table_columns> as_row_for_each_site(table_sample& sample) {
  const std::span<const table_row> rows = sample.rows;
  // In "taxon,1,2" the numbers are sites, even if taxa have the same.
  const auto first = first_where(rows, [&](const table_row& cells) {
    return sample.count_names(cells) > 0 &&
           (sample.has_words || role_of(cells[0].text) != column_role::taxon);
  });
  if (first == rows.end()) return std::nullopt;
  table_columns matrix;
  matrix.header = *first;
  matrix.body = {first + 1, rows.end()};
  // R's write.table leaves out the heading above its row names.
  const auto is_one_wider = [&](const table_row& cells) {
    return cells.size() == first->size() + 1;
  };
  const bool is_short =
      !matrix.heading(0).empty() && !matrix.body.empty() && all_of(matrix.body, is_one_wider);
  if (!are_headings(sample, {first, rows.end()}, is_short ? 1 : 0)) return std::nullopt;
  if (is_short) matrix.header.insert(matrix.header.begin(), cell{});
  matrix.width = matrix.header.size();
  matrix.find_roles(1);
  return matrix;
}

/// The column that names the sites of such a table, or `nowhere`. Row numbers do only if nothing
/// else does.
inline std::size_t find_row_names(table_sample& sample, const table_columns& matrix) {
  using enum column_role;
  const auto first_that = [&](function_ref<bool(std::size_t)> holds) {
    const std::vector<std::size_t> found =
        matrix.where([&](std::size_t i) { return !sample.is_name(matrix.header[i]) && holds(i); });
    return found.empty() ? nowhere : found[0];
  };
  const auto may_name = [&](std::size_t i) {
    return matrix.role(i) == unknown || matrix.role(i) == label || matrix.role(i) == row_number;
  };
  std::size_t column = first_that([&](std::size_t i) { return matrix.role(i) == site; });
  if (column != nowhere) return column;
  const bool starts_with_names = !sample.is_name(matrix.header[0]) && may_name(0);
  if (starts_with_names && !(matrix.role(0) == row_number && matrix.counts_up(0))) return 0;
  const auto has_words = [&](std::size_t i) { return !holds_counts(matrix.body, i); };
  column = first_that([&](std::size_t i) {
    return i > 0 && may_name(i) &&
           (has_words(i) || is_name_heading(matrix.heading(i)) || matrix.role(i) == label);
  });
  if (column == nowhere && starts_with_names) return 0;
  if (column == nowhere)
    column = first_that([&](std::size_t i) { return matrix.role(i) == attribute && has_words(i); });
  return column;
}

inline void read_row_for_each_site(table_sample& sample, const table_columns& matrix,
                                   const site_options& options, site_collector& sites) {
  using cause = parse_error::cause_type;
  const std::size_t column = options.site_column.empty()
                                 ? find_row_names(sample, matrix)
                                 : matrix.named(options.site_column, cause::site_column);
  std::vector<std::pair<std::size_t, index_t>> taxa;
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < matrix.width; ++i) {
    const cell& name = matrix.header[i];
    if (i == column) continue;
    if (!sample.names.find(name) && (matrix.role(i) != column_role::unknown || name.text.empty() ||
                                     !holds_counts(matrix.body, i))) {
      others.push_back(i);
    } else if (const index_t entry = sites.taxon_of(name); entry != none) {
      taxa.emplace_back(i, entry);
    }
  }
  if (column == nowhere || !others.empty()) {
    sites.note({column == nowhere ? "the sites have no names, and are numbered from 1"
                                  : concat({"took the sites from ", matrix.shown(column)}),
                others.empty() ? "" : concat({", and passed over ", matrix.shown(others)}),
                "; `site_column` picks another"});
  }

  site_names names(sample, matrix, column);
  count_reader counts(matrix, options);
  std::size_t row_count = 0;
  for_each_site_row(sample, matrix, true, [&](const table_row& cells) {
    const std::string number = digits_of(++row_count);
    const cell name = column == nowhere ? cell{number, cells[0].offset} : names.in(cells);
    const index_t id = name.text.empty() ? none : sites.new_site(name, cause::site_column);
    if (id == none) return;
    for (const auto& [place, entry] : taxa) {
      if (counts.is_presence_in_matrix(cells, place)) sites.add(id, entry);
    }
  });
  names.report(sites);
  counts.report();
}

/// The columns that are sites, if each taxon has one row and no heading tells of records.
inline std::vector<std::size_t> columns_of_sites(const table_layout& layout) {
  using enum column_role;
  const table_row& header = layout.header;
  const auto tells_of_records = [&](std::size_t i) {
    return layout.role(i) == site || layout.role(i) == count || layout.role(i) == presence;
  };
  if (header.empty() || !layout.where(tells_of_records).empty()) return {};
  if (is_default_header(header) && !header[0].text.empty()) return {};
  bool has_labels = false;
  const std::vector<std::size_t> columns = layout.where([&](std::size_t i) {
    const column_role role = layout.role(i);
    if (layout.names.has(i) || role == row_number || role == flag || role == total ||
        header.size() <= i || header[i].text.empty())
      return false;
    // A site may be called "x" or "Iowa State", but keys and coordinates are never all 0 or 1.
    const bool is_site = holds_counts(layout.body, i) &&
                         (role == unknown || (holds_only(layout.body, i, is_yes_or_no) &&
                                              !is_empty_column(layout.body, i)));
    has_labels = has_labels || (!is_site && (role == unknown || role == label));
    return is_site;
  });
  if (columns.empty() || (columns.size() < 3 && columns[0] < layout.names.first)) return {};
  if (columns.size() == 1 && has_labels) return {};
  if (layout.names.first == 0 && is_blank_heading(header[0].text)) return columns;
  if (columns.size() == 1 && !holds_only(layout.body, columns[0], is_yes_or_no)) return {};
  name_set seen;
  const auto is_new = [&](const table_row& cells) {
    const std::string name = layout.names.joined(cells, ' ');
    return name.empty() || seen.insert(name).is_new;
  };
  return all_of(layout.body, is_new) ? columns : std::vector<std::size_t>();
}

inline void read_row_for_each_taxon(table_sample& sample, const table_layout& layout,
                                    const std::vector<std::size_t>& columns,
                                    const site_options& options, site_collector& sites) {
  std::vector<std::pair<std::size_t, index_t>> places;
  for (const std::size_t column : columns) {
    cell name = layout.header[column];
    if (!sample.splits_at(' ') && !layout.header[layout.names.first].has_single_quotes())
      name.text = name.literal();
    if (const index_t id = sites.new_site(name); id != none) places.emplace_back(column, id);
  }
  sites.note({"read a row for each taxon, with ", counted(places.size(), "site"), " in ",
              layout.shown(columns), "; if one column names the sites, give `site_column`"});
  // A column of mostly unreadable counts must not vanish in silence.
  const std::vector<std::size_t> others = layout.where([&](std::size_t i) {
    return !layout.names.has(i) && layout.role(i) != column_role::row_number &&
           !std::binary_search(columns.begin(), columns.end(), i);
  });
  if (!others.empty())
    sites.note(
        {"warning: took ", layout.shown(others), " for no site, by heading or for lack of counts"});

  count_reader counts(layout, options);
  std::size_t bare_rows = 0;
  for_each_site_row(sample, layout, true, [&](const table_row& cells) {
    if (!has_taxon(cells, layout, sample.names)) {
      ++bare_rows;
      return;
    }
    const index_t entry = taxon_in(cells, layout, sample.names, sites);
    if (entry == none) return;
    for (const auto& [column, id] : places) {
      if (counts.is_presence_in_matrix(cells, column)) sites.add(id, entry);
    }
  });
  if (bare_rows > 0) sites.note({"passed over ", counted(bare_rows, "row"), " without a taxon"});
  counts.report();
}

}  // namespace scanpd::detail
