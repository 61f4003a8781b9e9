#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/edge_lists/edge_header.hpp>
#include <scanpd/io/detail/edge_lists/printed_frame.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// The rows of a table of edges, without its title, header and comments.
class edge_table {
 public:
  table source;
  edge_header header;  ///< Without one, its cells are empty and its columns the usual.

  SCANPD_DETAIL_COLD explicit edge_table(table text) : source(std::move(text)) {
    printed_frame print;
    source.any_row(0, [&](table_row& cells) {
      if (!print.tidy(cells, source) || is_comment(cells)) return false;
      // A remark must not hide an edge, nor make it look like a header.
      if (source.separator() == ' ' && cells.size() > 3 && is_amount(cells[2].text) &&
          cells[3].text.starts_with('#'))
        drop_remark(cells, 3);
      sample_.push_back(cells);
      return sample_.size() == sample_rows;
    });
    if (std::optional<edge_header> found = find_edge_header(sample_, source)) {
      header = *std::move(found);
      first_row_ = header.row + 1;
    }
  }

  [[nodiscard]] const edge_columns& columns() const { return header.columns; }
  [[nodiscard]] bool has_header() const { return first_row_ > 0; }

  /// The first rows.
  [[nodiscard]] std::span<const table_row> sample() const {
    return std::span(sample_).subspan(first_row_);
  }

  /// How well the separator fits.
  [[nodiscard]] std::size_t merit() const {
    std::size_t sum = has_header() ? 2 * sample_.size() : 0;
    if (edge_columns::names_ends(header.cells)) sum *= 2;
    for (const table_row& cells : sample_) sum += edge_merit(cells);
    return sum;
  }

  /// As `table::for_each_row`, but `prepare` drops no row.
  SCANPD_DETAIL_SHARED void for_each_row(row_editor prepare, row_visitor visit,
                                         const note_callback& on_note = {}) {
    const std::size_t start = sample().empty() ? source.text().size() : sample()[0][0].offset;
    printed_frame print;
    const auto is_row = [&](table_row& cells) {
      if (!print.tidy(cells, source) || cells[0].offset < start || is_comment(cells)) return false;
      if (columns().count == 3) drop_remark(cells, std::max(columns().parent, columns().child) + 1);
      prepare(cells);
      return true;
    };
    source.for_each_row(0, is_row, visit);
    print.finish(on_note);
    if (header.row > 0 && !sample_[header.row - 1][0].text.starts_with("sep="))
      tell(on_note, {"passed over ", counted(header.row, "line"), " above the header"});
  }

  void for_each_row(row_visitor visit) {
    for_each_row([](const table_row&) {}, visit);
  }

 private:
  static void drop_remark(table_row& cells, std::size_t first) {
    for (std::size_t i = first; i < cells.size(); ++i) {
      if (cells[i].text.starts_with('#') && !is_spreadsheet_error(cells[i].text)) cells.resize(i);
    }
  }

  /// A line is no comment if it begins with the name of a hybrid, such as `#H1`.
  bool is_comment(const table_row& cells) {
    const cell& first = cells[0];
    if (!first.text.starts_with('#') || first.is_quoted() || is_spreadsheet_error(first.text))
      return false;
    if (first.text.size() == 1 || cells.size() == 1) return true;
    if (!hybrids_) {
      name_set found;
      source.any_row(0, [&](const table_row& row) {
        if (text_at(row, 1).starts_with('#')) found.insert(row[1].text);
        return false;
      });
      hybrids_ = std::move(found);
    }
    return !hybrids_->contains(first.text) && first.text != "#N/A";
  }

  std::vector<table_row> sample_;
  std::size_t first_row_ = 0;
  std::optional<name_set> hybrids_;
};

}  // namespace scanpd::detail
