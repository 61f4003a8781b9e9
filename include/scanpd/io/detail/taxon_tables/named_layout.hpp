#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/taxon_tables/name_columns.hpp>
#include <scanpd/io/detail/text/data_frames.hpp>

namespace scanpd::detail {

/// What a table gives for each name, such as a cost.
struct value_kind {
  std::string noun;
  bool (*is_value)(std::string_view text);
  bool (*is_heading)(std::string_view text);
  parse_error::cause_type unclear_column = parse_error::cause_type::cost_column;
  bool has_phrases = false;  ///< Whether a value may be several words.
};

/// The header and the names' columns in a table with a row for each name, told from its first rows.
class named_layout {
 public:
  name_columns columns;
  table_row header;  ///< Lined up with the rows, or empty.

  named_layout(std::vector<table_row> sample, char separator, name_matcher& names,
               const value_kind& kind)
      : columns(best_name_columns(sample, names)), sample_(std::move(sample)), names_(names) {
    const std::size_t first_named = find_header(kind);
    measure_width();
    if (header.empty() || first_named >= sample_.size()) return;
    const table_row& cells = sample_[first_named];
    if (separator == ' ') join_genus_heading(cells);
    if (lacks_first_heading(cells, separator)) header.insert(header.begin(), cell{});
    // R saves a named vector under "" and "x", and there the "x" heads the values.
    if (header.size() != 2 || !header[0].text.empty() || header[1].text != "x")
      follow_heading(columns, header, cells, names);
    if (names.list().is_own_heading != nullptr) {
      leave_other_numbers(kind);
      measure_width();  // The names may have moved to a column in which no row has one.
    }
    if (separator == ' ') join_headings();
  }

  /// The first rows below the header.
  [[nodiscard]] std::span<const table_row> rows() const {
    return std::span(sample_).subspan(first_row_);
  }
  void drop_first_row() { ++first_row_; }

  /// The most cells in one of them that has a name.
  [[nodiscard]] std::size_t width() const { return width_; }

  [[nodiscard]] bool is_named(const table_row& cells) const {
    return static_cast<bool>(columns.find(cells, names_));
  }

 private:
  void measure_width() {
    width_ = 0;
    for (const table_row& cells : rows()) {
      if (is_named(cells)) width_ = std::max(width_, cells.size());
    }
  }

  [[nodiscard]] bool heads_names(std::string_view text) const {
    return is_name_heading(text, names_.list());
  }

  /// The header is a row of words above the first name; of several, the last that is wider or has
  /// a known heading. Returns the row of that name.
  std::size_t find_header(const value_kind& kind) {
    bool known = false;
    std::size_t at = 0;
    for (; at < sample_.size(); ++at) {
      const table_row& cells = sample_[at];
      const bool is_default = is_default_header(cells);
      if (is_named(cells) && !(is_default && cells[0].text.empty())) break;
      const bool has_heading =
          any_cell(cells, [&](auto text) { return kind.is_heading(text) || heads_names(text); });
      const bool is_data =
          any_cell(cells, kind.is_value) && !is_default && (!has_heading || cells.size() == 2);
      const bool is_title = cells.size() < 2 && !has_heading && !is_default;
      if (is_data || is_title || (known && !has_heading && cells.size() <= header.size())) continue;
      if (cells.size() < 2 && !stands_above_row_names(at)) continue;
      header = cells;
      first_row_ = at + 1;
      known = has_heading;
    }
    return at;
  }

  [[nodiscard]] bool stands_above_row_names(std::size_t at) const {
    return header.empty() && columns.first() == 1 && at + 1 < sample_.size() &&
           sample_[at + 1].size() == 2 && counts_rows(std::span(sample_).subspan(at + 1), 0);
  }

  /// R leaves out the heading above its row names, which are numbers or the taxa.
  [[nodiscard]] bool lacks_first_heading(const table_row& cells, char separator) const {
    if (cells.size() != header.size() + 1) return false;
    if (columns.first() == 0) return separator != ',' && !heads_names(header[0].text);
    return counts_rows(rows(), 0) ||
           (is_whole_number(cells[0].text) && heads_names(text_at(header, columns.first() - 1)) &&
            !heads_names(text_at(header, columns.first())));
  }

  /// Sites are often numbered, and their heading may be unknown. Then values and row numbers name
  /// them only if no other column has another one in each row.
  SCANPD_DETAIL_COLD void leave_other_numbers(const value_kind& kind) {
    const auto is_other = [&](std::size_t column) {
      const std::string_view heading = text_at(header, column);
      return kind.is_heading(heading) || (is_blank_heading(heading) && counts_rows(rows(), column));
    };
    if (!is_other(columns.first()) || !any_cell(header, kind.is_heading)) return;
    for (std::size_t column = 0; column < header.size(); ++column) {
      const name_columns tried{{column}};
      const auto is_name = [&](const table_row& cells) { return tried.find(cells, names_).exact; };
      if (is_other(column) || !all_of(rows(), is_name)) continue;
      std::vector<index_t> named;
      for (const table_row& cells : rows()) named.push_back(tried.find(cells, names_).entry);
      std::sort(named.begin(), named.end());
      if (std::adjacent_find(named.begin(), named.end()) != named.end()) continue;
      columns = tried;
      return;
    }
  }

  /// Between blanks, a genus and its species have become one cell, and so must their headings.
  void join_genus_heading(const table_row& cells) {
    const cell& name = cells[columns.first()];
    if (name.is_quoted() || name.text.find_first_of(" _") == nowhere) return;
    if (columns.first() > 0 && name.text.starts_with(cells[columns.first() - 1].text)) return;
    const auto genus =
        std::adjacent_find(header.begin(), header.end(), [](const cell& a, const cell& b) {
          return is_genus_heading(a.text) && is_epithet_heading(b.text);
        });
    if (genus != header.end()) header.erase(genus);
  }

  /// Blanks split a heading of several words too. If that cannot be undone, the header is no guide.
  SCANPD_DETAIL_COLD void join_headings() {
    table_row joined;
    for (std::size_t i = 0; i < header.size(); ++i) {
      const bool too_wide = joined.size() + header.size() - i > width_;
      if (i == 0 || !too_wide ||
          !heads_names(std::string(joined.back().text).append(" ").append(header[i].text)))
        joined.push_back(header[i]);
    }
    header = joined.size() > width_ ? table_row() : joined;
  }

  std::vector<table_row> sample_;
  name_matcher& names_;
  std::size_t first_row_ = 0;
  std::size_t width_ = 0;
};

}  // namespace scanpd::detail
