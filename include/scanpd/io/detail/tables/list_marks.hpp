#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/tables/counts.hpp>
#include <scanpd/io/detail/tables/table_layout.hpp>

namespace scanpd::detail {

inline bool is_choice_heading(std::string_view text) {
  return role_of(text) == column_role::choice;
}

/// The column of yes and no, if there is one, that tells which rows of a table belong to a list.
class list_marks {
 public:
  std::size_t column = nowhere;

  /// Takes a column that is headed so. Warns of others that could be meant so.
  list_marks(table_sample& sample, const table_layout& layout, const note_callback& on_note)
      : layout_(layout) {
    const column_list others = layout.where([&](std::size_t i) {
      return !layout.names.has(i) && layout.role(i) != column_role::row_number;
    });
    // Without a header, one line such as `1,0` is a list of two names.
    if (others.empty() || (layout.header.empty() && layout.body.size() < 2)) return;
    column_list headed = others;
    erase_where(headed, [&](std::size_t i) { return layout.role(i) != column_role::choice; });
    if (headed.size() > 1) {
      throw fault(
          layout.header[headed[1]].offset,
          {layout.shown(headed), " could each tell which rows belong to the list; keep one"});
    }
    const plain_vector<tally> tallies = survey(sample);
    if (!headed.empty()) {
      column = headed[0];
      // Marxan with Zones numbers its zones, and a sample's plans count how often each was chosen.
      if (tallies[column].others > 0)
        tell(on_note, {"warning: ", layout.shown(column),
                       " has more than yes and no; each number above 0 is a yes"});
      return;
    }
    column_list doubtful = others;
    erase_where(doubtful, [&](std::size_t i) { return !may_say_no(i, tallies[i]); });
    if (doubtful.empty()) return;
    if (others.size() == 1 && is_solution(others[0], tallies[others[0]], sample.names.list())) {
      column = others[0];
      // Marxan's plain output has `12,0` for a site that it left out, and `11` for one that it
      // chose.
      empty_belongs_ = layout.header.empty() && tallies[column].yes == 0;
    } else {
      tell(on_note, {"warning: took every row, though ", layout.shown(doubtful),
                     " may say no to some; with the heading 'chosen' it would be applied"});
    }
  }

  [[nodiscard]] bool includes(const table_row& cells) const {
    if (column == nowhere) return true;
    const std::string_view text = text_at(cells, column);
    if (is_gap(text)) return text.empty() && empty_belongs_;
    constexpr double solver_noise = 1e-6;
    if (const std::optional<double> mark = parse_known_count(text); mark && *mark > -solver_noise)
      return *mark > solver_noise;
    refuse_spreadsheet_error(cells[column]);
    throw fault(cells[column].offset,
                {excerpt(text), " is neither yes nor no, in ", layout_.shown(column)});
  }

 private:
  /// The cells of a column, in all rows.
  struct tally {
    std::size_t yes = 0, no = 0, others = 0;
    bool has_gaps = false;
  };

  plain_vector<tally> survey(table_sample& sample) const {
    plain_vector<tally> tallies(std::max(layout_.width, layout_.header.size()));
    std::size_t rows = 0;
    sample.any_row(sample.offset_of(layout_.body), [&](const table_row& cells) {
      ++rows;
      for (std::size_t i = 0; i < std::min(cells.size(), tallies.size()); ++i) {
        const std::string_view text = cells[i].text;
        if (is_gap(text)) continue;
        const bool is_name = layout_.header.empty() && !is_amount(text) && sample.names.find(text);
        if (is_name || !is_yes_or_no(text)) {
          ++tallies[i].others;
        } else {
          ++(parse_known_count(text) == 0.0 ? tallies[i].no : tallies[i].yes);
        }
        // So the program's `marginal` marks a row that is not in the set.
        if (text == "gained if added") ++tallies[i].no;
      }
      return false;
    });
    for (tally& cells : tallies) cells.has_gaps = cells.yes + cells.no + cells.others < rows;
    return tallies;
  }

  /// Whether a column has a 0 or a no, or ticks in only some rows, and no heading explains that.
  [[nodiscard]] bool may_say_no(std::size_t i, tally cells) const {
    using enum column_role;
    if (layout_.header.empty()) return cells.no > 0 && cells.others == 0;
    const column_role role = layout_.role(i);
    const bool has_ticks = cells.yes > 0 && cells.others == 0 && cells.has_gaps;
    if (role == attribute || role == label)
      return cells.yes > 0 && cells.no > 0 && cells.others == 0;
    return (cells.no > 0 || has_ticks) &&
           (role == unknown || role == flag || role == count || role == presence) &&
           !is_cost_heading(layout_.heading(i)) &&
           !is_among(squeezed(layout_.heading(i)), "risk pext contribution loss diversity gain");
  }

  /// Whether the only column beside the names is a planning tool's answer. Marxan lets its user
  /// head that as they like, and prioritizr lists its locks so. Beside taxa it is rather a trait.
  [[nodiscard]] bool is_solution(std::size_t i, tally cells, const name_list& list) const {
    if (cells.others > 0) return false;
    if (layout_.header.empty() || squeezed(layout_.heading(i)).starts_with("locked")) return true;
    return list.holds_sites() && layout_.role(i) == column_role::unknown && cells.yes > 0;
  }

  const table_layout& layout_;
  bool empty_belongs_ = false;
};

}  // namespace scanpd::detail
