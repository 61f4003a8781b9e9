#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/logs/bpp_network.hpp>
#include <scanpd/io/detail/logs/log_text.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// `tree` is a converted one.
inline network_entry bpp_entry(written_tree tree, std::string name, standing rank) {
  return {[tree = std::move(tree)](std::string_view, const note_callback& on_note) {
            return merge_tags(tree, {}, on_note);
          },
          std::move(name), rank};
}

/// Overwrites a population size such as `#0.01` with blanks, which keeps all places as they are.
SCANPD_DETAIL_COLD inline bool blank_theta(std::string& text, std::size_t mark) {
  cursor at(text, mark + 1);
  at.take_while(is_blank);
  if (!parse_number(
          at.take_while([](char c) { return !ends_label(c) && !is_space(c) && c != '#'; })))
    return false;
  std::fill_n(&text[mark], at.at - mark, ' ');
  return true;
}

/// `*` and `#` begin comments, except that within the tree `#0.01` is a population size.
inline std::string without_bpp_comments(std::string_view original) {
  std::string text(original);
  bool in_tree = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '(' || c == ';') in_tree = c == '(';
    if (c != '*' && (c != '#' || (in_tree && blank_theta(text, at)))) continue;
    std::fill_n(&text[at], cursor(text, at).take_line().size(), ' ');
  }
  return text;
}

/// BPP requires this too. It catches a hybrid whose label is misspelt at one of its uses.
SCANPD_DETAIL_COLD inline void check_bpp_species(const written_tree& tree,
                                                 std::string_view listed) {
  name_set species;
  for (cursor words(listed); !words.done(); words.take_while(is_space))
    species.insert(words.take_while([](char c) { return !is_space(c); }));
  for (const written_tree::tag& one : tree.tags) species.insert(tree.label(one.place));
  for (const index_t place : indices(tree.size())) {
    if (tree.has_children(place) || species.contains(tree.label(place))) continue;
    throw fault(tree.places.vertices[place].offset,
                {excerpt(tree.label(place)),
                 " is neither a species of 'species&tree' nor the label of a hybrid"});
  }
}

/// After `species&tree =` come the species, their numbers of sequences, and the tree.
SCANPD_DETAIL_COLD inline network_entries read_bpp_control(const network_source& source,
                                                           std::size_t option) {
  const std::string text = without_bpp_comments(source.text);
  cursor at(text, option);
  at.take_while([](char c) { return c != '=' && c != '\n'; });
  if (!at.take('=')) throw fault(at.at, "expected '=' after 'species&tree'");
  const std::string_view listed = at.take_while([](char c) { return c != '(' && c != '='; });
  if (at.peek() != '(') {
    // A model with one species needs no tree.
    cursor words(listed);
    words.take_while(is_space);
    const bool is_one = words.take_while(is_digit) == "1";
    words.take_while(is_blank);
    written_tree lone;
    const std::size_t offset = at.at - listed.size() + words.at;
    lone.places.vertices.push_back(
        {std::string(words.take_while([](char c) { return !is_space(c); })), offset});
    if (is_one) return {bpp_entry(std::move(lone), "", standing::result)};
    throw fault(option, "no tree follows 'species&tree'");
  }
  written_tree written = newick_parser(at).parse();
  if (!at.skip_filler() && !at.done() && at.peek() != ';')
    throw fault(at.at, {"expected ';', but found ", at.found()});
  written_tree tree = bpp_network(std::move(written), text).convert();
  check_bpp_species(tree, listed);

  if (const std::size_t bands = find_line(text, "migration"); bands != nowhere) {
    const std::string_view line = cursor(text, bands).take_line();
    if (parse_number(trim(line.substr(line.find('=') + 1))) > 0.0) {
      tell(source.on_note, {"the migration on line ", line_of(text, bands),
                            " is a rate over time and no edge; only the species tree is read"});
    }
  }
  return {bpp_entry(std::move(tree), "", standing::result)};
}

}  // namespace scanpd::detail
