#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/documents/json_reader.hpp>
#include <scanpd/io/detail/network/format.hpp>
#include <scanpd/io/detail/newick/newick_tags.hpp>

namespace scanpd::detail {

/// A vertex of an edge list may begin with a brace, but not with a key as well.
inline bool is_json_object(std::string_view text) {
  json_reader json(text);
  if (!json.take('{')) return false;
  if (json.take('}')) return json.peek() == '\0';
  if (json.peek() != '"') return json.peek() == '\0';
  cursor key(text, json.offset());
  if (!key.take_quoted()) return true;
  key.take_while(is_space);
  return key.done() || key.peek() == ':';
}

/// Newick may begin with a comment, so only a whole array tells.
inline bool is_json_array(std::string_view text) {
  json_reader json(text);
  if (json.peek() != '[') return false;
  try {
    json.take_value();
  } catch (const fault&) {
    return false;
  }
  return json.peek() == '\0';
}

/// Puts spaces over each `{n}`. The `[n]` of older files are Newick's comments.
SCANPD_DETAIL_COLD inline void blank_edge_numbers(std::string& newick) {
  for (cursor at(newick); !at.done();) {
    at.skip_filler();
    if (is_quote(at.peek())) at.expect_quoted();
    const std::string_view field = trim(at.take_while([](char c) { return !ends_label(c); }));
    const std::size_t brace = field.rfind('{');
    if (brace != nowhere && field.ends_with('}') &&
        parse_number(field.substr(brace + 1, field.size() - brace - 2))) {
      const auto start = static_cast<std::size_t>(field.data() - newick.data()) + brace;
      std::fill_n(&newick[start], field.size() - brace, ' ');
    }
    if (at.peek() != '[') ++at.at;
  }
}

/// The reference tree in the string at `offset`, with its places in the whole text.
SCANPD_DETAIL_COLD inline raw_network read_jplace_tree(std::string_view text, std::size_t offset,
                                                       const note_callback& on_note) {
  json_string newick = json_reader(text, offset).take_string();
  raw_network raw;
  try {
    blank_edge_numbers(newick.text);
    cursor at(newick.text);
    written_tree tree = newick_parser(at).parse();
    at.skip_filler();
    at.take(';');
    at.skip_filler();
    if (!at.done()) throw fault(at.at, {"expected the end of the tree, but found ", at.found()});
    raw = merge_tags(std::move(tree), {}, on_note);
  } catch (const fault& error) {
    throw fault(newick.offset_of(error.offset), error.what(), error.cause);
  }
  for (raw_network::vertex& v : raw.vertices) v.offset = newick.offset_of(v.offset);
  for (raw_network::edge& e : raw.edges) e.offset = newick.offset_of(e.offset);
  tell(on_note, "read the reference tree of the jplace file; its placements are not taxa");
  return raw;
}

[[noreturn]] inline void refuse_other_json() {
  throw fault(nowhere, "this is JSON, but not jplace, which has a \"tree\" and \"placements\"");
}

/// jplace, versions 1 to 3. It claims any JSON, so that no other format finds a network in it.
SCANPD_DETAIL_COLD inline network_entries read_jplace(const network_source& source) {
  if (is_json_array(source.text)) refuse_other_json();
  if (!is_json_object(source.text)) return {};
  json_reader json(source.text);
  json.expect('{');
  std::size_t tree = nowhere;
  bool has_placements = false;
  std::size_t later_version = nowhere;
  for (bool more = json.peek() != '}'; more; more = json.take(',')) {
    const std::string key = json.take_key();
    const std::size_t offset = json.offset();
    const std::string_view value = json.take_value();
    if (key == "tree" && value.starts_with('"') && std::exchange(tree, offset) != nowhere)
      throw fault(offset, "the file has a second \"tree\"");
    if (key == "version" && parse_number(value) >= 4) later_version = offset;
    has_placements = has_placements || key == "placements" || key == "fields";
  }
  json.expect('}');
  json.expect_end();
  if (tree == nowhere || !has_placements) refuse_other_json();
  if (later_version != nowhere)
    throw fault(later_version, "only versions 1 to 3 of jplace are known");
  return {{[tree](std::string_view text, const note_callback& on_note) {
    return read_jplace_tree(text, tree, on_note);
  }}};
}

}  // namespace scanpd::detail
