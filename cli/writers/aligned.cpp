#include <algorithm>

#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/app/detail/words/printable.hpp>

#include "writers/aligned.hpp"

namespace cli {
namespace {

constexpr std::size_t widest_padding = 60;

struct shown_form {
  std::string operator()(std::string_view text) const { return printable(text); }
  std::string operator()(double number) const { return readable(number); }
  std::string operator()(std::size_t count) const { return std::to_string(count); }
  std::string operator()(scanpd::decimal money) const { return scanpd::to_string(money); }
  std::string operator()(fraction share) const { return percentage(share.value, share.goal); }
  std::string operator()(no_number /*gap*/) const { return ""; }
};

std::size_t width_of(std::string_view text) {
  const auto begins_character = [](unsigned char c) { return (c & 0xC0U) != 0x80; };
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), begins_character));
}

}  // namespace

void column_layout::extend_by(const column_layout& below) {
  columns.resize(std::max(columns.size(), below.columns.size()));
  for (std::size_t i = 0; i < below.columns.size(); ++i)
    columns[i] = {std::max(columns[i].width, below.columns[i].width), below.columns[i].is_number};
  row_count += below.row_count;
}

std::string column_layout::aligned(std::string_view cells) const {
  std::string text;
  text.reserve(cells.size());
  while (!cells.empty()) {
    for (const column& current : columns) {
      const std::string_view shown = cells.substr(0, cells.find('\t'));
      cells.remove_prefix(shown.size() + 1);
      const std::size_t padding = current.width - std::min(current.width, width_of(shown));
      if (current.is_number) text.append(padding, ' ');
      text += shown;
      if (&current != &columns.back()) text.append(current.is_number ? 2 : padding + 2, ' ');
    }
    text += '\n';
  }
  return text;
}

void column_writer::write(const cell& entry, bool ends_row) {
  const std::string shown = std::visit(shown_form{}, entry);
  table_.cells += shown;
  table_.cells += '\t';
  auto& [columns, row_count] = table_.layout;
  if (column_ == columns.size()) columns.emplace_back();
  columns[column_] = {std::max(columns[column_].width, std::min(width_of(shown), widest_padding)),
                      !std::holds_alternative<std::string_view>(entry)};
  column_ = ends_row ? 0 : column_ + 1;
  row_count += ends_row ? 1U : 0U;
}

}  // namespace cli
