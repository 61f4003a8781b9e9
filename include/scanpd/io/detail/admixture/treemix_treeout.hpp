#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/admixture/clade_finder.hpp>
#include <scanpd/io/detail/admixture/migrations.hpp>
#include <scanpd/io/detail/admixture/words.hpp>
#include <scanpd/io/detail/network/format.hpp>
#include <scanpd/io/detail/newick/newick_tags.hpp>

namespace scanpd::detail {

/// TreeMix's `.treeout`: a tree, perhaps the same with trimmed tips, and a line for each migration.
class treeout_reader {
 public:
  treeout_reader(std::string_view text, const note_callback& on_note)
      : text_(text), on_note_(on_note) {}

  /// Without a migration the text is plain Newick, and is left to that format.
  static bool recognizes(std::string_view text) {
    cursor at(text);
    skip_to_words(at);
    if (at.peek() != '(') return false;
    for (int trees = 0; trees < 2 && at.peek() == '('; ++trees) {
      if (!trim(at.take_line()).ends_with(';')) return false;
      skip_to_words(at);
    }
    return at.peek() != '(' && resembles_migration(take_words(at));
  }

  SCANPD_DETAIL_COLD raw_network read() && {
    cursor at(text_);
    raw_ = read_tree(take_tree_line(at), on_note_);
    skip_to_words(at);
    if (at.peek() == '(') {
      read_tree(take_tree_line(at), {});
      tell(on_note_, "passed over the second tree, in which TreeMix has trimmed the tips");
    }
    const clade_finder clades(raw_);
    const auto find = [&](const placed_word& subtree) {
      return clades.find(read_tree(subtree, {}), subtree.offset);
    };
    middle_above_.assign(raw_.vertices.size(), none);
    plain_vector<raw_network::edge> migrations;
    for (word_line line = take_words(at); !line.empty(); line = take_words(at)) {
      check_migration(line);
      const index_t source = middle_above(find(line[4]));
      const index_t destination = find(line[5]);
      if (destination == 0) throw fault(line[5].offset, "a migration cannot lead into the root");
      migrations.push_back({source, destination, 0.0, line[0].offset, parse_weight(line[0])});
      check_item_count(migrations.size(), "edges in one network");
    }
    add_migrations(raw_, migrations);
    tell(on_note_,
         "a .treeout file does not say where on its branch a migration starts, so each starts in "
         "the middle; the .edges file has the true places");
    return std::move(raw_);
  }

 private:
  static bool is_statistic(const placed_word& word) {
    const std::string_view number = word.text.substr(word.text.starts_with('<') ? 1 : 0);
    return parse_number(number) || means_missing(number) || number == "inf" || number == "-inf";
  }

  /// It ends in a length, and is no time of day.
  static bool is_subtree(const placed_word& word) {
    const std::size_t colon = word.text.rfind(':');
    return colon != nowhere && is_statistic({word.text.substr(colon + 1), 0}) &&
           !parse_number(word.text.substr(0, colon));
  }

  /// Also if it is damaged, which must be an error and not prose.
  SCANPD_DETAIL_COLD static bool resembles_migration(const word_line& line) {
    if (line.empty() || line.size() > 8) return false;
    const auto statistics = std::count_if(line.begin(), line.end(), is_statistic);
    const auto subtrees = std::count_if(line.begin(), line.end(), is_subtree);
    if (line.size() == 6 && std::all_of(line.begin(), line.begin() + 4, is_statistic) &&
        contains(line[4].text, ":")) {
      return true;
    }
    if (line.back().text.ends_with(';')) return false;
    if (subtrees > 0) return statistics > 0 && statistics + subtrees >= 3;
    return statistics >= 4 && is_statistic(line[0]) && line[0].text.starts_with("0.");
  }

  static void check_migration(const word_line& line) {
    if (line.size() != 6) {
      throw fault(line[0].offset,
                  "expected a migration of TreeMix: weight jackknife SE p source destination");
    }
    const auto odd = std::find_if_not(line.begin(), line.begin() + 4, is_statistic);
    if (odd != line.begin() + 4) throw fault(odd->offset, {excerpt(odd->text), " is not a number"});
  }

  static placed_word take_tree_line(cursor& at) {
    skip_to_words(at);
    const std::size_t offset = at.at;
    return {at.take_line(), offset};
  }

  SCANPD_DETAIL_COLD raw_network read_tree(const placed_word& newick,
                                           const note_callback& on_note) const {
    cursor at(text_.substr(0, newick.offset + newick.text.size()), newick.offset);
    raw_network tree = merge_tags(newick_parser(at).parse(), {}, on_note);
    at.take(';');
    at.skip_filler();
    if (!at.done()) throw fault(at.at, {"expected the end of the tree, but found ", at.found()});
    if (tree.edges.size() >= tree.vertices.size())
      throw fault(newick.offset, "a tree of TreeMix cannot have reticulations");
    return tree;
  }

  /// Splits the branch into `v`, once for all the migrations that leave it.
  index_t middle_above(index_t v) {
    if (v == 0) return v;
    if (middle_above_[v] != none) return middle_above_[v];
    raw_network::edge& upper = raw_.edges[v - 1];
    if (upper.length) *upper.length /= 2;
    raw_network::edge lower = upper;
    middle_above_[v] = upper.head = lower.tail = count_of(raw_.vertices);
    raw_.vertices.push_back({{}, lower.offset});
    raw_.edges.push_back(lower);
    return lower.tail;
  }

  std::string_view text_;
  const note_callback& on_note_;
  raw_network raw_;
  std::vector<index_t> middle_above_;
};

SCANPD_DETAIL_COLD inline network_entries read_treemix_treeout(const network_source& source) {
  if (!treeout_reader::recognizes(source.text)) return {};
  return {{[](std::string_view text, const note_callback& on_note) {
    return treeout_reader(text, on_note).read();
  }}};
}

}  // namespace scanpd::detail
