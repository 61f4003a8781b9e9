#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <pugixml.hpp>

namespace cli {

enum class number_kind : std::uint8_t { plain, percentage, date };

/// A workbook holds a date as a number of days, and a percentage as a fraction. Only the style of
/// its cell tells either from a plain number.
class number_styles {
 public:
  number_styles() = default;
  number_styles(pugi::xml_node style_sheet, bool counts_from_1904);

  [[nodiscard]] number_kind kind_of(std::size_t style) const {
    return style < kinds_.size() ? kinds_[style] : number_kind::plain;
  }

  /// Such as "2027-03-01", or "2027-03-01 14:30".
  [[nodiscard]] std::string date_text(double days) const;

 private:
  std::vector<number_kind> kinds_;
  bool counts_from_1904_ = false;
};

}  // namespace cli
