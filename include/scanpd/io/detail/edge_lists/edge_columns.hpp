#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/text/data_frames.hpp>

namespace scanpd::detail {

/// The column under the first of `words` that is a heading, or `nowhere`.
SCANPD_DETAIL_COLD inline std::size_t column_headed(const table_row& header, word_list words) {
  for (const std::string_view word : words) {
    for (std::size_t i = 0; i < header.size(); ++i) {
      const std::string heading = to_lower(header[i].text);
      if (heading.starts_with(word) && is_one_of(heading.substr(word.size()), {"", "_id"}))
        return i;
    }
  }
  return nowhere;
}

inline bool mentions(std::string_view heading, word_list words) {
  const std::string lower = to_lower(heading);
  return any_of(words, [&](std::string_view word) { return contains(lower, word); });
}

SCANPD_DETAIL_COLD inline bool is_inheritance_heading(std::string_view text) {
  return (mentions(text, {"gamma", "inherit", "probability"}) ||
          is_one_of(to_lower(text), {"prob", "probs", "proportion", "phi", "\xCE\xB3"})) &&
         !mentions(text, {"posterior", "support"});
}

/// Where an edge list has its values, and how many cells a row may have.
struct edge_columns {
  std::size_t parent = 0;
  std::size_t child = 1;
  std::size_t length = 2;
  std::size_t inheritance = nowhere;
  std::size_t count = 3;

  /// Whether the headings say which is the parent and which the child.
  static bool names_ends(const table_row& header) {
    return parent_in(header) != nowhere && child_in(header) != nowhere;
  }

  /// Empty unless `header` is one, for the `rows` below it.
  SCANPD_DETAIL_COLD static std::optional<edge_columns> from(const table_row& header,
                                                             std::span<const table_row> rows) {
    const bool is_default = is_default_header(header);
    if (!is_default && any_cell(header, [](auto text) { return parse_number(text).has_value(); }))
      return std::nullopt;
    edge_columns found{parent_in(header), child_in(header), length_in(header), nowhere,
                       std::max<std::size_t>(header.size(), 3)};
    for (std::size_t i = header.size(); i-- > 0;) {
      if (is_inheritance_heading(header[i].text)) found.inheritance = i;
    }
    if (!names_ends(header)) {
      const std::size_t first = is_blank_heading(header[0].text) ? 1 : 0;
      const bool under_index = first == 1 && header.size() <= 4 && !rows.empty() &&
                               counts_rows(rows, 0) && !any_cell(header, means_missing);
      if (header.size() < first + 2 || found.parent == first + 1 || found.child == first ||
          column_headed(header, {"type"}) <= first + 1 ||
          !(is_default || under_index || found.length == first + 2))
        return std::nullopt;
      found.parent = first;
      found.child = first + 1;
      if (is_default) found.length = first + 2;
    }
    if (found.length == nowhere) found.length = found.only_other(header, rows);
    return found;
  }

 private:
  static std::size_t parent_in(const table_row& header) {
    return column_headed(header, {"parent", "from", "source", "tail", "ancestor", "mother"});
  }

  static std::size_t child_in(const table_row& header) {
    return column_headed(header,
                         {"child", "to", "target", "head", "descendant", "daughter", "node"});
  }

  static std::size_t length_in(const table_row& header) {
    for (const char* word : {"length", "weight"}) {
      for (std::size_t i = 0; i < header.size(); ++i) {
        if (mentions(header[i].text, {word}) && !is_inheritance_heading(header[i].text)) return i;
      }
    }
    return column_headed(header, {"distance", "dist", "brlen"});
  }

  /// The one column beside the ends, the probabilities and the row numbers holds the lengths.
  [[nodiscard]] SCANPD_DETAIL_COLD std::size_t only_other(const table_row& header,
                                                          std::span<const table_row> rows) const {
    std::size_t other = nowhere;
    for (std::size_t i = 0; i < count; ++i) {
      if (i == parent || i == child || i == inheritance ||
          is_index_column(header, rows, i, i < std::min(parent, child)))
        continue;
      if (other != nowhere) return nowhere;
      other = i;
    }
    const std::string_view heading = text_at(header, other);
    const bool is_no_length =
        mentions(heading, {"prob", "support", "bootstrap"}) ||
        is_one_of(to_lower(heading), {"type", "label", "name", "lower", "upper", "key"});
    return is_no_length ? nowhere : other;
  }
};

}  // namespace scanpd::detail
