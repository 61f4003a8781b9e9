#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include <scanpd/io/detail/text/table.hpp>

namespace scanpd::detail {

/// How a table is split into cells, told from its text alone.
///
/// Each line votes for the signs that stand between its cells, or for blanks if it has no sign. A
/// sign counts less where prose or a number would have it too.
class table_shape {
 public:
  SCANPD_DETAIL_COLD explicit table_shape(std::string_view text) {
    for (cursor at(text); !at.done() && lines_ < sample_rows; at.take('\n')) {
      if (at.rest().starts_with("# ")) {
        at.take_line();
      } else if (at.peek() == '\n' && votes_[tab] == 0) {
        words_ = tabs_ = {};  // What stands above an empty line may be a title.
      } else {
        add(take_line(at));
      }
    }
  }

  /// The separator, and then those to fall back on if it leaves no name in any row. A text alone
  /// cannot tell `Plot 1,5` from `Poa 1,5`. But tabs are never given up, nor signs in most lines.
  [[nodiscard]] SCANPD_DETAIL_COLD std::string separators() const {
    std::string ranked;
    for (std::array<std::size_t, 4> left = votes_;;) {
      const auto best = std::max_element(left.begin(), left.end());
      if (*best == 0) break;
      ranked += detail::separators.at(static_cast<std::size_t>(best - left.begin()));
      *best = 0;
    }
    if (ranked.starts_with('\t')) return !words_.varies && tabs_.varies ? " " : "\t";
    if (ranked.empty()) return " ";
    std::erase(ranked, '\t');
    if (2 * signed_lines_ > lines_) {
      std::erase(ranked, ' ');
    } else if (!contains(ranked, " ")) {
      ranked += ' ';
    }
    return ranked;
  }

  /// Whether runs of tabs only line the columns up, and so stand for no empty cells.
  [[nodiscard]] bool is_padded() const { return !fields_.varies && inner_tabs_.varies; }

 private:
  enum place : std::size_t { tab, semicolon, comma, blank };  ///< As in `separators`.
  static constexpr std::size_t tab_vote = 6, firm_vote = 4, weak_vote = 2, blank_vote = 1;

  struct line_shape {
    std::array<std::size_t, 4> votes{};
    std::size_t tabs = 0, words = 0, fields = 0;
    bool has_sign = false;  ///< Other than a comma between digits.
  };

  /// Whether all lines have the same number of something.
  struct constancy {
    std::size_t first = nowhere;
    bool varies = false;

    void add(std::size_t count) {
      if (first == nowhere) first = count;
      varies = varies || count != first;
    }
  };

  static constexpr bool is_sign(char c) { return c == ',' || c == ';'; }

  static line_shape take_line(cursor& at) {
    line_shape line;
    for (char before = '\n'; !at.done() && at.peek() != '\n';) {
      const std::string_view gap = at.take_while([](char c) { return is_blank(c); });
      const auto tabs = static_cast<std::size_t>(std::count(gap.begin(), gap.end(), '\t'));
      line.tabs += tabs;
      const char next = at.peek();
      if (at.done() || next == '\n') break;
      if (tabs > 0 && before != '\n' && !is_sign(before) && !is_sign(next))
        line.votes[tab] = tab_vote;
      if (tabs > 0 || before == '\n') ++line.fields;
      if (!gap.empty() || before == '\n') ++line.words;
      const bool opens_quote =
          is_quote(next) && (!gap.empty() || before == '\n' || is_sign(before));
      if (!opens_quote || !skip_quoted(at)) ++at.at;
      if (is_sign(next)) {
        const bool in_number =
            next == ',' && gap.empty() && is_digit(before) && is_digit(at.peek());
        std::size_t& vote = line.votes[next == ',' ? comma : semicolon];
        vote = std::max(vote, in_number || at.peek() == ' ' ? weak_vote : firm_vote);
        line.has_sign = line.has_sign || !in_number;
      }
      before = next;
    }
    return line;
  }

  /// A quote whose partner lies beyond a tab may be text, and must not hide that tab.
  static bool skip_quoted(cursor& at) {
    cursor ahead = at;
    const char quote = at.peek();
    while (ahead.take(quote)) {
      ahead.take_while([&](char c) { return c != quote && (quote == '"' || c != '\n'); });
      if (!ahead.take(quote)) return false;
    }
    const std::string_view quoted = ahead.since(at.at);
    if (contains(quoted, "\t") && contains(quoted, "\n")) return false;
    at = ahead;
    return true;
  }

  void add(line_shape line) {
    if (line.votes == std::array<std::size_t, 4>{}) {
      if (line.words < 2) return;
      line.votes[blank] = blank_vote;
    }
    ++lines_;
    if (line.has_sign) ++signed_lines_;
    for (std::size_t i = 0; i < votes_.size(); ++i) votes_[i] += line.votes[i];
    words_.add(line.words);
    tabs_.add(line.tabs);
    if (line.votes[tab] == 0) return;
    fields_.add(line.fields);
    inner_tabs_.add(line.tabs);
  }

  std::array<std::size_t, 4> votes_{};
  std::size_t lines_ = 0, signed_lines_ = 0;  ///< Of those that anything would split.
  constancy words_, tabs_;                    ///< In those lines.
  constancy fields_, inner_tabs_;             ///< In the lines that vote for tabs.
};

}  // namespace scanpd::detail
