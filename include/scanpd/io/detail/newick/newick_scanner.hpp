#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/newick/newick_entry.hpp>

namespace scanpd::detail {

/// Whether the whole text is the one kind of network without parentheses.
inline bool is_lone_taxon(std::string_view text) {
  cursor at(trim(text));
  if (!is_quote(at.peek()) || !at.take_quoted())
    at.take_while([](char c) { return !ends_label(c) && !is_space(c); });
  if (at.at > 0 && at.take(':')) at.take_while([](char c) { return !ends_label(c); });
  return at.at > 0 && at.rest() == ";";
}

/// Finds the Newick networks in a text, among the prose that inference programs print around them.
///
/// A network begins a line, follows another, or follows a short lead such as `2.0:` or `net =`.
/// If it does not parse, that is an error when it looks like a network, and prose otherwise.
class newick_scanner {
 public:
  explicit newick_scanner(const network_source& source)
      : source_(source), text_(source.text), at_(source.text) {}

  network_entries scan() && {
    std::size_t skipped = 0;
    std::size_t first_skipped = 0;
    std::size_t unread = nowhere;
    for (bool fresh_line = true;;) {
      const std::size_t filler = at_.at;
      fresh_line = skip_filler() || fresh_line;
      if (at_.done()) break;
      const std::size_t start = at_.at;
      if (try_network(fresh_line, entries_.found.empty() && skipped == 0, filler)) {
        fresh_line = false;
        continue;
      }
      at_.at = start;
      const std::string_view line = at_.take_line();
      if (holds_structure(line)) unread = std::min(unread, start);
      if (is_fragment(line, fresh_line)) {
        throw fault(start,
                    "this looks like part of a network, but the network before it has ended");
      }
      if (fresh_line && skipped++ == 0) first_skipped = start;
    }
    if (unread != nowhere && !entries_.found.empty()) {
      throw fault(unread,
                  "this line seems to add to the network, but is in no format that is known");
    }
    if (skipped > 0 && !entries_.found.empty()) {
      tell(source_.on_note, {"passed over ", counted(skipped, "line"),
                             " without a network, first line ", line_of(text_, first_skipped)});
    }
    return std::move(entries_.found);
  }

 private:
  /// An open bracket in prose is no comment.
  bool skip_filler() {
    try {
      return brackets_close_ ? at_.skip_filler() : at_.take_while(is_space).find('\n') != nowhere;
    } catch (const fault&) {
      if (trim(text_.substr(0, at_.at)).empty()) throw;
      brackets_close_ = false;
      return true;
    }
  }

  static bool is_lead(std::string_view lead) {
    if (lead.starts_with('#') || contains(lead, ")")) return false;
    return lead.empty() || lead.ends_with(':') || lead.ends_with('=') ||
           lead.find_first_of(" \t") == nowhere;
  }

  /// As in the command that PhyloNet echoes: `InferNetwork_MP (gt0,gt1) 1;`.
  static bool is_plain_list(std::string_view text) {
    const std::size_t mark = text.find_first_of("():\n", 1);
    return mark != nowhere && text[mark] == ')';
  }

  static bool looks_like_network(std::string_view text) {
    return contains(text, "((") || contains(text, "#H") || contains(text, "):") ||
           (contains(text, ",") && !contains(text, ", ") && contains(text, ";")) ||
           text.size() > 1000;
  }

  /// To parse it would search the rest of the text for a `]` once more.
  [[nodiscard]] bool is_prose_with_open_bracket(cursor from) const {
    if (brackets_close_) return false;
    const std::string_view line = from.take_line();
    return contains(line, "[") && !looks_like_network(line);
  }

  /// What a stray `;` or `)` leaves over. To pass over it would lose taxa.
  [[nodiscard]] bool is_fragment(std::string_view line, bool fresh_line) const {
    if (entries_.found.empty() || (fresh_line && !line.starts_with(',') && !line.starts_with(')')))
      return false;
    if (line.starts_with(',') && trim(line).ends_with(';')) return true;
    return std::count(line.begin(), line.end(), ')') > std::count(line.begin(), line.end(), '(');
  }

  /// Numbers and then a subtree with lengths, or an edge as admixture programs write it.
  static bool holds_structure(std::string_view line) {
    cursor words(line);
    const auto next_word = [&] {
      words.take_while(is_blank);
      return words.take_while(std::not_fn(is_blank));
    };
    std::string_view word = next_word();
    if (word == "edge" || word == "admix" || word == "ledge" || word == "redge")
      return std::count_if(line.begin(), line.end(), is_blank) >= 3 && !contains(line, ", ");
    if (!parse_number(word)) return false;
    while (parse_number(word) || means_missing(word) || word.starts_with('<')) word = next_word();
    const std::size_t colon = word.find(':');
    return colon != nowhere && colon > 0 && colon + 1 < word.size() && is_digit(word[colon + 1]) &&
           !parse_number(word.substr(0, colon));
  }

  /// Moves past the `;`, if there is one. False if what was parsed is rather prose.
  bool take_end(bool plausible, bool led, index_t places) {
    const std::size_t end = at_.at;
    const bool new_line = at_.skip_filler();
    if (at_.take(';')) return plausible || places >= 3;
    if (!new_line && !at_.done()) throw fault(at_.at, {"expected ';', but found ", at_.found()});
    at_.at = end;
    return plausible || (led && places >= 3);
  }

  bool try_network(bool fresh_line, bool first_text, std::size_t filler) {
    const std::size_t start = at_.at;
    const std::string_view lead =
        trim(at_.take_while([](char c) { return c != '(' && c != '[' && c != '\n'; }));
    if (at_.peek() == '[') skip_filler();
    if (at_.peek() != '(' || !is_lead(lead) || (!fresh_line && !lead.empty())) return false;
    // SNaQ and PhyloNet repeat each network for a viewer, without its probabilities.
    if (!entries_.found.empty() && contains(to_lower(lead), "dendroscope")) return false;

    const std::size_t offset = at_.at;
    const bool certain = first_text && offset == start;
    const bool led = lead.ends_with(':') || lead.ends_with('=');
    if (!led && !lead.empty() && is_plain_list(at_.rest())) return false;
    if (fresh_line && is_prose_with_open_bracket(at_)) return false;
    try {
      const bool is_unrooted = marks_unrooted(at_.since(filler));
      written_tree tree = newick_parser(at_).parse();
      const std::string_view parsed = at_.since(offset);
      const bool is_one_edge =  // Such as `(A:4);`, where a sample's tree has kept one taxon.
          offset == start && at_.peek() == ';' && contains(parsed, ":") && !contains(parsed, " ");
      const bool plausible = certain || is_one_edge || looks_like_network(parsed);
      if (!take_end(plausible, led, tree.size())) return false;
      entries_.add(std::move(tree), offset,
                   {std::string(trim(lead.substr(0, lead.size() - (led ? 1 : 0)))), is_unrooted});
      return true;
    } catch (const fault&) {
      brackets_close_ = brackets_close_ && at_.peek() != '[';
      at_.take_line();
      const bool is_network = certain || looks_like_network(at_.since(offset));
      at_.take_while(is_space);
      if ((is_network || at_.done()) && entries_.passes_cut_off(source_, offset)) {
        at_.at = text_.size();
        return true;
      }
      if (is_network) throw;
      return false;
    }
  }

  const network_source& source_;
  std::string_view text_;
  cursor at_;
  newick_entries entries_{source_.text};
  bool brackets_close_ = true;
};

inline network_entries read_newick(const network_source& source) {
  if (!is_lone_taxon(source.text)) return newick_scanner(source).scan();
  cursor at(source.text);
  newick_entries lone(source.text);
  lone.add(newick_parser(at).parse(), 0, {});
  return std::move(lone.found);
}

/// Takes a text that is one line of Newick with quoted names, as `to_newick` writes it. Such a name
/// may hold the words, and even the lines, by which another format is recognized.
inline network_entries read_quoted_newick(const network_source& source) {
  cursor at(trim(source.text));
  if (!contains(at.rest(), "'")) return {};
  if (at.peek() != '(' && !(at.peek() == '\'' && is_lone_taxon(source.text))) return {};
  do {
    at.take_while([](char c) { return c != '\'' && c != ';' && c != '\n'; });
  } while (at.peek() == '\'' && at.take_quoted());
  return at.rest() == ";" ? read_newick(source) : network_entries();
}

}  // namespace scanpd::detail
