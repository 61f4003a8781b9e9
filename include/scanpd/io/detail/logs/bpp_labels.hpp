#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/newick/newick_words.hpp>

namespace scanpd::detail {

/// BPP names a vertex without a label after its children, and may print that with its commas:
/// `((A,B)A,B,C)A,B,C`. This puts `|` for those commas, as BPP does elsewhere, in the network that
/// begins at `offset`.
SCANPD_DETAIL_COLD inline void mend_bpp_labels(std::string& text, std::size_t offset) {
  const auto is_alike = [](char own, char read) {
    return own == read || (own == '|' && read == ',');
  };
  std::vector<std::string> open;  // For each open parenthesis, the labels within it so far.
  cursor at(text, offset);
  do {
    const char mark = at.peek();
    ++at.at;
    at.take_while(is_blank);
    if (mark == '(') open.emplace_back();
    if (mark == ',') open.back() += '|';
    if (mark == ')') {
      const std::string joined = std::move(open.back());
      open.pop_back();
      const std::string_view next = at.rest().substr(0, joined.size());
      const bool are_labelled = !joined.starts_with('|') && !joined.ends_with('|');
      if (are_labelled &&
          std::equal(joined.begin(), joined.end(), next.begin(), next.end(), is_alike))
        std::copy(joined.begin(), joined.end(), &text[at.at]);
    }
    if (open.empty()) return;
    if (mark != '[') open.back() += trim(at.take_while([](char c) { return !ends_label(c); }));
    if (mark == '[') at.take_while([](char c) { return c != ']' && c != '\n'; });
    at.take_while([](char c) { return c == ':' || c == ']' || !ends_label(c); });
  } while (!at.done() && at.peek() != ';' && at.peek() != '\n');
}

}  // namespace scanpd::detail
