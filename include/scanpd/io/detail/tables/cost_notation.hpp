#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <scanpd/io/detail/tables/table_columns.hpp>
#include <scanpd/io/detail/text/amount.hpp>

namespace scanpd::detail {

/// Learns from all of a table's costs how they are written.
class cost_notation {
 public:
  /// Costs in two currencies cannot be added.
  void add(const cell& cost) {
    if (is_whole_number(cost.text)) return;
    const std::optional<written_amount> written = written_amount::from(cost.text);
    if (!written) return;
    if (currency_.empty()) currency_ = written->currency;
    if (!written->currency.empty() && written->currency != currency_)
      throw fault(cost.offset, "the costs are in different currencies");
    if (written->is_ambiguous('.')) doubtful_point_ = cost;
    seen_.add(*written);
  }

  /// What `1.200` and `1,200` mean, others may show.
  [[nodiscard]] decimal_mark mark(char separator, const note_callback& on_note) const {
    if (seen_.grouping_commas && !seen_.decimal_commas) {
      tell(on_note, "commas in the costs group thousands");
      return decimal_mark::point;
    }
    if (doubtful_point_ && (seen_.decimal_commas || !seen_.decimal_points)) {
      const std::string shown = quoted_excerpt(doubtful_point_->text);
      // Semicolons separate where the comma is the decimal mark.
      if (seen_.decimal_commas || separator == ';') {
        throw fault(doubtful_point_->offset,
                    {shown, " is ambiguous: its point may group thousands or set off a fraction"},
                    parse_error::cause_type::decimal_mark);
      }
      tell(on_note, {"read the point in ", shown, " as a decimal point"});
    }
    return decimal_mark::automatic;
  }

 private:
  std::string_view currency_;
  std::optional<cell> doubtful_point_;
  mark_evidence seen_;
};

/// `A,1,200` is an amount that the separator has split, if `200` has no column of numbers.
class run_on_check {
 public:
  run_on_check(const table_columns& layout, std::size_t column)
      : column_(column),
        has_header_(!layout.header.empty()),
        width_(has_header_ ? layout.header.size() : layout.width) {}

  void add(const table_row& cells) {
    const cell* next = cell_at(cells, column_ + 1);
    if (next == nullptr) return;
    if (!is_amount(next->text)) {
      text_follows_ = has_header_;
    } else if (cells.size() > width_) {
      refuse(cells[column_].offset);
    } else if (std::min(next->text.find('.'), next->text.size()) == 3) {
      like_thousands_ = std::min(like_thousands_, cells[column_].offset);
    }
    if (text_follows_ && like_thousands_ != nowhere) refuse(like_thousands_);
  }

 private:
  [[noreturn]] static void refuse(std::size_t offset) {
    throw fault(offset,
                "this cost seems to run on into the next cell; an amount with a comma or blank "
                "needs quotes");
  }

  std::size_t column_;
  bool has_header_;
  std::size_t width_;
  bool text_follows_ = false;
  std::size_t like_thousands_ = nowhere;
};

}  // namespace scanpd::detail
