#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/table.hpp>

namespace scanpd::detail {

/// Undoes what R and pandas add when they print a table, and refuses a print that leaves some out.
class printed_frame {
 public:
  /// False for a line that is no row. Call it for each line in turn.
  bool tidy(table_row& cells, table& source) {
    if (source.separator() != ' ') return true;
    if (is_knitted(cells)) cells.erase(cells.begin());
    if (cells.empty()) return false;
    const char lead = source.text()[cells[0].offset];
    if (lead == '#' || lead == '[')
      return read_remark(cursor(source.text(), cells[0].offset).take_line(), cells);
    if (is_one_of(cells[0].text, {"..", "...", "---"}) &&
        (cells.size() == 1 || cells[1].text == "..."))
      refuse(cells[0]);
    if (lead == '<' && all_of(cells, is_type)) {
      is_tibble_ = true;
      return false;
    }
    if (is_tibble_) {
      mend_cells(cells, source);
      ++rows_;
    }
    return true;
  }

  /// After the last line.
  void finish(const note_callback& on_note) const {
    if (!is_tibble_) return;
    if (static_cast<double>(rows_) < announced_rows_) refuse(title_);
    tell(on_note, "this is a table as R prints it, which rounds its numbers");
  }

 private:
  [[noreturn]] static void refuse(const cell& where) {
    throw fault(
        where.offset,
        "this print of a table is truncated; save the whole table, as with write.csv or to_csv");
  }

  static bool is_type(const cell& entry) {
    return entry.text.starts_with('<') && entry.text.ends_with('>') && entry.text != "<NA>";
  }

  /// knitr and reprex put a mark before each line. Elsewhere, that mark begins a comment.
  [[nodiscard]] bool is_knitted(const table_row& cells) {
    if (cells[0].text == "#>") return true;
    if (cells[0].text != "##") return false;
    is_knitted_ = is_knitted_ || (text_at(cells, 1) == "#" && text_at(cells, 2) == "A");
    return is_knitted_;
  }

  SCANPD_DETAIL_COLD bool read_remark(std::string_view line, const table_row& cells) {
    for (std::size_t i = 1; i + 1 < cells.size(); ++i) {
      if (cells[i].text == "more" &&
          is_digit(cells[i - 1].text.empty() ? ' ' : cells[i - 1].text[0]) &&
          (cells[i + 1].text.starts_with("row") || cells[i + 1].text.starts_with("variable")))
        refuse(cells[0]);
    }
    if (line.starts_with("[ reached ")) refuse(cells[0]);
    if ((line.starts_with("# A tibble: ") || line.starts_with("# A tbl_tree ")) &&
        cells.size() > 5) {
      std::string count(cells[cells.size() - 3].text);
      std::erase(count, ',');
      announced_rows_ = parse_number(count).value_or(0);
      title_ = cells[0];
    }
    return !(line.starts_with('[') && contains(line, " rows x "));
  }

  /// A tibble cuts long texts short, and aligns exponents as in `1.5e- 3`.
  SCANPD_DETAIL_COLD static void mend_cells(table_row& cells, table& source) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      cell entry = cells[i];
      if (contains(entry.text, "\xE2\x80\xA6") || entry.text.ends_with('~')) refuse(entry);
      if ((entry.text.ends_with("e-") || entry.text.ends_with("e+")) &&
          is_whole_number(text_at(cells, i + 1)))
        entry.text = source.keep(std::string(entry.text).append(cells[++i].text));
      cells[size++] = entry;
    }
    cells.resize(size);
  }

  bool is_knitted_ = false;
  bool is_tibble_ = false;
  std::size_t rows_ = 0;
  double announced_rows_ = 0;
  cell title_;
};

}  // namespace scanpd::detail
