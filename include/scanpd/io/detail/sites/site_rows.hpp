#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>

#include <scanpd/io/detail/sites/column_content.hpp>
#include <scanpd/io/detail/sites/site_collector.hpp>
#include <scanpd/io/detail/tables/table_layout.hpp>

// What all layouts of a table of sites share.
namespace scanpd::detail {

inline bool is_site_or_count_heading(std::string_view text) {
  const column_role role = role_of(text);
  return role == column_role::site || role == column_role::count || role == column_role::presence;
}

/// Shows `visit` all rows below the header, but not the header again where files were joined.
inline void for_each_site_row(table_sample& sample, const table_columns& columns, bool checks_width,
                              row_visitor visit) {
  const table_row& header = columns.header;
  const std::size_t width = header.empty() ? columns.width : header.size();
  const auto same_text = [](const cell& a, const cell& b) { return a.text == b.text; };
  sample.joins_above = width;
  sample.any_row(sample.offset_of(columns.body), [&](const table_row& cells) {
    if (checks_width && cells.size() > width) {
      throw fault(cells[width].offset,
                  {"this row has ", counted(cells.size(), "cell"), " and not ", width,
                   "; a name or count that holds the separator needs quotes"});
    }
    if (!std::equal(cells.begin(), cells.end(), header.begin(), header.end(), same_text))
      visit(cells);
    return false;
  });
}

/// Takes the names of sites from a column as they are written, and counts the rows without one.
class site_names {
 public:
  site_names(const table_sample& sample, const table_columns& columns, std::size_t column)
      : columns_(columns), column_(column), separator_(sample.source.separator()) {
    has_codes_ = holds_only(columns.body, column, is_place_code);
    const auto is_quoted_elsewhere = [&](const table_row& cells) {
      return any_of(cells, [&](const cell& one) {
        return one.has_single_quotes() && one.offset != cell_or_blank(cells, column).offset;
      });
    };
    quotes_cells_ =
        separator_ == ' ' ||
        is_quoted_elsewhere(columns.header.empty() && !columns.body.empty() ? columns.body[0]
                                                                            : columns.header);
  }

  /// Without text if the row has no site.
  cell in(const table_row& cells) {
    cell name = cell_or_blank(cells, column_);
    // Among the codes of countries, NA is Namibia.
    const bool is_name = name.is_quoted() || (has_codes_ && name.text == "NA");
    if (name.text.empty() || (!is_name && (is_gap(name.text) || name.text == "-"))) {
      if (gaps_++ == 0 || !name.text.empty()) gap_ = name.text;
      return {};
    }
    if (!quotes_cells_ && name.text.find(separator_) == nowhere) name.text = name.literal();
    return name;
  }

  void report(const site_collector& sites) const {
    if (gaps_ == 0) return;
    if (sites.size() == 0) {
      throw fault(nowhere, {"no row has a site in ", columns_.shown(column_)},
                  parse_error::cause_type::site_column);
    }
    sites.note(
        {"warning: passed over ", counted(gaps_, "row"), " without a site in ",
         columns_.shown(column_),
         gap_.empty() ? "" : concat({", where ", excerpt(gap_), " is a name only in quotes"}),
         "; `site_column` picks another"});
  }

 private:
  const table_columns& columns_;
  std::size_t column_;
  char separator_;
  bool has_codes_ = false;
  bool quotes_cells_ = false;  ///< Whether single quotes are the file's, and no part of a name.
  std::size_t gaps_ = 0;
  std::string_view gap_;
};

/// The entry of the taxon in a row, or `none`.
inline index_t taxon_in(const table_row& cells, const table_layout& layout, name_matcher& names,
                        site_collector& sites) {
  const cell& first = cells[layout.names.first];
  if (!layout.names.is_split()) return sites.taxon_of(first);
  return sites.taxon_of({layout.names.joined(cells, ' '), first.offset},
                        [&] { return layout.names.find(cells, names); });
}

inline bool has_taxon(const table_row& cells, const table_layout& layout, name_matcher& names) {
  const std::string_view name = text_at(cells, layout.names.first);
  return !name.empty() && (!is_gap(name) || names.find(name).exact);
}

}  // namespace scanpd::detail
