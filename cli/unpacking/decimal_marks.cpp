#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include <scanpd/io/detail/text/written_amount.hpp>

#include "unpacking/decimal_marks.hpp"

namespace cli {
namespace {

using scanpd::detail::written_amount;

/// Empty unless the cell holds text that is an amount with a point or a comma.
std::optional<written_amount> typed_amount(const sheet_cell& cell) {
  if (cell.is_number || cell.text.find_first_of(".,") == std::string::npos) return std::nullopt;
  return written_amount::from(cell.text);
}

/// `1.200,50` becomes `1,200.50`. In `1.10` the point cannot group digits, so that is left.
void swap_marks(std::span<sheet_cell> cells) {
  for (sheet_cell& cell : cells) {
    const auto amount = typed_amount(cell);
    if (!amount) continue;
    const bool has_comma = scanpd::detail::contains(cell.text, ",");
    if (!has_comma && !scanpd::detail::ungrouped(amount->mantissa)) continue;
    for (char& c : cell.text) {
      if (c == '.' || c == ',') c = c == '.' ? ',' : '.';
    }
  }
}

/// Beside `12,50`, the number 1.125 could be a thousand and more, but 1.1250 cannot.
void pad_numbers(std::span<sheet_cell> cells, const std::set<std::uint32_t>& columns) {
  for (sheet_cell& cell : cells) {
    if (!cell.is_number || !columns.contains(cell.place.column)) continue;
    const auto amount = written_amount::from(cell.text);
    if (amount && amount->is_ambiguous('.')) cell.text += '0';
  }
}

}  // namespace

scanpd::decimal_mark settle_decimal_mark(std::span<sheet_cell> cells,
                                         scanpd::decimal_mark of_text) {
  using scanpd::decimal_mark;
  if (of_text == decimal_mark::comma) swap_marks(cells);
  if (of_text != decimal_mark::automatic) return decimal_mark::point;
  bool is_in_doubt = false;
  std::set<std::uint32_t> columns_with_commas;
  for (const sheet_cell& cell : cells) {
    const auto amount = typed_amount(cell);
    if (!amount) continue;
    const bool has_comma = scanpd::detail::contains(cell.text, ",");
    if (has_comma) columns_with_commas.insert(cell.place.column);
    if (has_comma || scanpd::detail::ungrouped(amount->mantissa)) is_in_doubt = true;
  }
  pad_numbers(cells, columns_with_commas);
  return is_in_doubt ? decimal_mark::automatic : decimal_mark::point;
}

}  // namespace cli
