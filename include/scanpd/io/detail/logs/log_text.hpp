#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/newick/newick_entry.hpp>

namespace scanpd::detail {

/// A log shows what it is near its start, so a large text of another kind is not searched.
inline std::string_view head_of(std::string_view text) { return text.substr(0, 1U << 20U); }

/// Where `start` first begins a line, after any blanks.
inline std::size_t find_line(std::string_view text, std::string_view start) {
  for (cursor lines(text); !lines.done(); lines.take_line()) {
    lines.take_while(is_space);
    if (lines.rest().starts_with(start)) return lines.at;
  }
  return nowhere;
}

/// The first line that begins with `start`. Empty if that is rather a row of a table of edges, in
/// which `start` names a vertex.
SCANPD_DETAIL_COLD inline std::string_view log_line(std::string_view text, std::string_view start) {
  const std::size_t at = find_line(text, start);
  if (at == nowhere) return {};
  const std::string_view line = trim(cursor(text, at).take_line());
  const std::string_view lead = trim(line.substr(0, line.find('(', start.size())));
  return lead.find_first_of(",\t") == nowhere ? line : std::string_view();
}

/// The network that fills the text from `begin` to `end`, with or without its `;`.
SCANPD_DETAIL_COLD inline written_tree parse_between(std::string_view text, std::size_t begin,
                                                     std::size_t end) {
  cursor at(text.substr(0, end), begin);
  try {
    written_tree tree = newick_parser(at).parse();
    at.skip_filler();
    if (!at.take(';') && !at.done()) throw fault(at.at, {"expected ';', but found ", at.found()});
    return tree;
  } catch (const fault& error) {
    if (error.offset < end) throw;
    throw fault(end, "the network ends before its parentheses are closed");
  }
}

/// Adds the network at `row`, which ends at its `;`, a tab or the line's end, and moves past it.
/// Null if the text is cut off within it.
SCANPD_DETAIL_COLD inline network_entry* take_network(const network_source& source, cursor& row,
                                                      newick_entries& entries, std::string name) {
  const std::size_t begin = row.at;
  try {
    for (bool goes_on = true; goes_on;) {
      row.take_while([](char c) { return c != ';' && c != '\t' && c != '\n' && c != '['; });
      goes_on = row.peek() == '[';
      if (goes_on) row.take_while([](char c) { return c != ']' && c != '\n'; });
    }
    row.take(';');
    cursor first(source.text.substr(0, row.at), begin);
    first.skip_filler();
    if (first.peek() != '(') throw fault(first.at, "expected a network in parentheses");
    const bool is_unrooted = marks_unrooted(first.since(begin));
    return &entries.add(parse_between(source.text, begin, row.at), begin,
                        {std::move(name), is_unrooted, nullptr, row.at});
  } catch (const fault&) {
    if (!entries.passes_cut_off(source, begin)) throw;
    row.at = source.text.size();
    return nullptr;
  }
}

/// Keeps a network out of the sample, and from being the default unless it is the result.
inline void set_apart(network_entry* entry, standing rank = standing::plain) {
  if (entry == nullptr) return;
  entry->is_sampled = false;
  entry->rank = rank;
}

/// In an excerpt without any samples, all networks stand in for them.
inline network_entries with_a_sample(network_entries found) {
  if (!any_of(found, [](const auto& one) { return one.is_sampled; })) {
    for (network_entry& one : found) one.is_sampled = true;
  }
  return found;
}

}  // namespace scanpd::detail
