#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/sites/site_columns.hpp>
#include <scanpd/io/detail/sites/site_matrix.hpp>

namespace scanpd::detail {

/// Reads the tables that have a taxon in each row.
class taxon_row_reader {
 public:
  taxon_row_reader(site_sample& sample, site_collector& sites)
      : sample_(sample), sites_(sites), rows_(sample), columns_(rows_, sample.names) {}

  void read() { columns_.site_name == nowhere ? read_transposed_matrix() : read_records(); }

 private:
  void read_transposed_matrix() {
    std::vector<std::pair<std::size_t, index_t>> places;
    for (const std::size_t column : columns_.counts) {
      const index_t id = sites_.new_site(cell_or_blank(rows_.header, column));
      if (id != none) places.emplace_back(column, id);
    }
    sites_.note({"read a row for each taxon, and ", counted(places.size(), "column"), " of sites"});
    report_unread_columns();
    for_each_row([&](const table_row& cells) {
      refuse_wider_row(cells, rows_.width);
      if (cell_at(cells, rows_.taxon.first()) == nullptr)
        throw fault(cells[0].offset, "this row has no taxon");
      const index_t entry = taxon_in(cells);
      if (entry == none) return;
      for (const auto& [column, id] : places) sites_.add_cell(id, entry, cells, column);
    });
  }

  /// A column of mostly unreadable counts must not vanish in silence.
  void report_unread_columns() const {
    const std::size_t unread = columns_.words.size();
    if (unread == 0) return;
    sites_.note({"warning: passed over ", counted(unread, "column"), " without counts, first ",
                 excerpt(text_at(rows_.header, columns_.words[0]))});
  }

  void read_records() {
    report_columns();
    const char separator = sample_.source.separator();
    std::size_t bare_rows = 0;
    for_each_row([&](const table_row& cells) {
      if (separator == ',' || separator == ' ') refuse_wider_row(cells, rows_.width);
      const bool has_taxon = names_something(cells);
      if (!has_taxon && is_total(cells[0].text)) return;
      const index_t id = sites_.site_of(cell_or_blank(cells, columns_.site_name));
      if (!has_taxon) {
        ++bare_rows;
        return;
      }
      const index_t entry = taxon_in(cells);
      if (columns_.counts.empty() || is_presence(cell_or_blank(cells, columns_.counts[0])))
        sites_.add(id, entry);
    });
    if (bare_rows > 0)
      sites_.note({counted(bare_rows, "row has", "rows have"), " a site but no taxon"});
  }

  /// Tells which columns were taken, unless the headings or the lack of a choice settle it.
  void report_columns() const {
    const bool has_count = !columns_.counts.empty();
    const bool is_plain =
        rows_.width == rows_.taxon.parts.size() + 1 ||
        (has_count && is_site_heading(text_at(rows_.header, columns_.site_name)) &&
         is_count_heading(text_at(rows_.header, columns_.counts[0])));
    if (is_plain) return;
    sites_.note({"took the sites from column ", columns_.site_name + 1,
                 has_count ? concat({" and the counts from column ", columns_.counts[0] + 1})
                           : ", and each row for a presence"});
  }

  bool names_something(const table_row& cells) {
    const std::string_view name = text_at(cells, rows_.taxon.first());
    return !name.empty() && (!is_missing_cell(name) || sample_.names.find(name).exact);
  }

  index_t taxon_in(const table_row& cells) {
    const cell& first = cells[rows_.taxon.first()];
    if (!rows_.taxon.is_split())
      return sites_.taxon_of(first, [&] { return sample_.headings.find(first); });
    return sites_.taxon_of({rows_.taxon.joined(cells, ' '), first.offset},
                           [&] { return rows_.taxon.find(cells, sample_.names); });
  }

  /// Passes over comments, and the header again where files were joined.
  void for_each_row(row_visitor visit) {
    const auto same_text = [](const cell& a, const cell& b) { return a.text == b.text; };
    table& source = sample_.source;
    source.any_row(rows_.body[0][0].offset, [&](table_row& cells) {
      if (source.separator() == ' ' && cells.size() > rows_.width)
        join_words(cells, sample_.names, source);
      if (!is_comment(cells) && !std::equal(cells.begin(), cells.end(), rows_.header.begin(),
                                            rows_.header.end(), same_text))
        visit(std::as_const(cells));
      return false;
    });
  }

  site_sample& sample_;
  site_collector& sites_;
  taxon_rows rows_;
  site_columns columns_;
};

inline site_table read_site_table(std::string_view text, const name_list& taxa,
                                  const note_callback& on_note) {
  site_sample sample(text, taxa);
  site_collector sites(sample.names, sample.source, on_note);
  if (is_site_matrix(sample)) {
    read_site_matrix(sample, sites);
  } else {
    taxon_row_reader(sample, sites).read();
  }
  return std::move(sites).finish();
}

}  // namespace scanpd::detail
