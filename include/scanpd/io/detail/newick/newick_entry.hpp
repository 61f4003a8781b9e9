#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/network/format.hpp>
#include <scanpd/io/detail/newick/newick_tags.hpp>
#include <scanpd/io/detail/text/unrooted_note.hpp>

namespace scanpd::detail {

/// Whether the comments before a tree hold `[&U]`.
inline bool marks_unrooted(std::string_view comments) {
  return contains(comments, "[&U]") || contains(comments, "[&u]");
}

/// Collects the entries of a text's Newick networks, which a format has had to parse to find their
/// ends. It keeps the first for its first use, so that a text with one network is parsed once.
class newick_entries {
 public:
  struct details {
    std::string name{};
    bool is_unrooted = false;
    std::shared_ptr<const translation> names{};
    std::size_t end = nowhere;  ///< Of a network whose cell or line ends it.
  };

  network_entries found;

  explicit newick_entries(std::string_view text) : text_(text) {}

  /// Call this before an entry is added to `found` in any other way than by `add`.
  void make_room() {
    make_room_for_entry(found, [&] { return count_networks(text_); });
  }

  /// `tree` was parsed from `offset` on.
  network_entry& add(written_tree tree, std::size_t offset, details about) {
    make_room();
    const bool is_reticulate = tag_merger(tree).has_reticulation();
    builder build{offset, about.end, about.is_unrooted, std::move(about.names)};
    if (found.empty()) {
      build.kept = std::make_shared<kept_tree>();
      build.kept->tree = std::move(tree);
    }
    found.push_back({std::move(build), std::move(about.name),
                     is_reticulate ? standing::reticulate : standing::plain});
    return found.back();
  }

  /// Whether a network that begins at `offset` and does not parse is the unfinished last of a
  /// sample that is still being written. Then this tells of it. It reads the rest of the text.
  [[nodiscard]] bool passes_cut_off(const network_source& source, std::size_t offset) const {
    const std::string_view rest = source.text.substr(offset);
    const auto count = [&](char c) { return std::count(rest.begin(), rest.end(), c); };
    if (found.empty() || contains(rest, ";") || contains(trim(rest), "\n(") ||
        (count('(') <= count(')') && source.text.ends_with('\n'))) {
      return false;
    }
    tell(source.on_note, {"the text ends within the network on line ", line_of(source.text, offset),
                          "; using the ", counted(found.size(), "whole one"), " before it"});
    return true;
  }

 private:
  struct kept_tree {
    written_tree tree;
    std::atomic<bool> is_taken{false};
  };

  struct builder {
    std::size_t offset;
    std::size_t end;
    bool is_unrooted;
    std::shared_ptr<const translation> names;
    std::shared_ptr<kept_tree> kept{};

    raw_network operator()(std::string_view text, const note_callback& on_note) const {
      if (is_unrooted) tell(on_note, {unrooted_note("parentheses")});
      cursor at(text.substr(0, end), offset);
      const translation untranslated;
      return merge_tags(kept && !kept->is_taken.exchange(true) ? std::move(kept->tree)
                                                               : newick_parser(at).parse(),
                        names ? *names : untranslated, on_note);
    }
  };

  std::string_view text_;
};

}  // namespace scanpd::detail
