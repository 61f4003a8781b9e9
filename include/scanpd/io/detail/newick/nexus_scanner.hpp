#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/newick/newick_entry.hpp>
#include <scanpd/io/detail/newick/nexus_taxa.hpp>

namespace scanpd::detail {

/// Finds the networks in the TREES and NETWORKS blocks of a Nexus file.
class nexus_scanner {
 public:
  explicit nexus_scanner(const network_source& source) : source_(source), at_(source.text) {}

  static bool recognizes(std::string_view text) {
    cursor start(text);
    start.skip_filler();
    const std::string word =
        to_lower(start.take_while([](char c) { return c == '#' || is_letter(c); }));
    return word == "#nexus" || (word == "begin" && trim(start.take_line()).ends_with(';'));
  }

  SCANPD_DETAIL_COLD network_entries scan() && {
    for (at_.skip_filler(); !at_.done(); at_.skip_filler()) read_command();
    if (entries_.found.empty())
      throw fault(nowhere, "the Nexus file has no network in a TREES or NETWORKS block");
    if (stray_network_ != nowhere) {
      tell(source_.on_note, {"passed over a network outside any Nexus block, on line ",
                             line_of(source_.text, stray_network_)});
    }
    if (holds_networks()) {
      tell(source_.on_note, {"the last block has no 'end;', so it may still be growing; using its ",
                             counted(entries_.found.size() - first_in_block_, "network")});
    }
    if (starred_ != nowhere) entries_.found[starred_].rank = standing::result;
    return std::move(entries_.found);
  }

 private:
  [[nodiscard]] bool holds_networks() const { return block_ == "trees" || block_ == "networks"; }

  SCANPD_DETAIL_COLD void read_command() {
    const std::size_t start = at_.at;
    const std::string command = take_nexus_keyword(at_);
    if (command == "begin") {
      block_ = take_nexus_keyword(at_);
      first_in_block_ = entries_.found.size();
      names_.reset();
      taxa_.begin_block(block_);
    } else if (block_.empty()) {
      if (at_.at == start) ++at_.at;
      if (command.starts_with("((")) stray_network_ = std::min(stray_network_, start);
      return;  // Between blocks there are no commands, only "#NEXUS" and stray text.
    } else if (command == "end" || command == "endblock") {
      block_.clear();
    } else if (holds_networks() && command == "translate") {
      read_translation();
    } else if (holds_networks() &&
               (command == "tree" || command == "utree" || command == "network")) {
      try {
        read_network(command == "utree");
      } catch (const fault&) {
        if (!entries_.passes_cut_off(source_, start)) throw;
        at_.at = source_.text.size();
        block_.clear();
      }
    } else {
      taxa_.read_command(command, at_);
    }
    skip_nexus_command(at_);
  }

  SCANPD_DETAIL_COLD void read_translation() {
    translation names;
    for (at_.skip_filler(); at_.peek() != ';'; at_.skip_filler()) {
      const std::size_t start = at_.at;
      // A no-break space may stand within a name, but after a number it parts that from the name.
      std::string label(at_.take_while(is_digit));
      if (!at_.rest().starts_with(no_break_space)) {
        at_.at = start;
        label = take_nexus_word(at_);
      }
      const std::string name = take_nexus_word(at_);
      if (label.empty() || name.empty())
        throw fault(start, "expected a label and a name in the Translate table");
      if (names.insert(label, name) != name) {
        throw fault(start, {"the Translate table has two names for ", excerpt(label)});
      }
      check_item_count(names.size(), "taxa");
      at_.skip_filler();
      if (!at_.take(',') && at_.peek() != ';') {
        throw fault(at_.at,
                    {"expected ',' or ';' in the Translate table, but found ", at_.found()});
      }
    }
    names_ = std::make_shared<const translation>(std::move(names));
  }

  SCANPD_DETAIL_COLD void read_network(bool is_utree) {
    const std::size_t start = at_.at;
    at_.skip_filler();
    const bool is_starred = at_.take('*');
    std::string name = take_nexus_word(at_);
    at_.skip_filler();
    if (!at_.take('='))
      throw fault(at_.at, {"expected '=' after the name, but found ", at_.found()});
    at_.skip_filler();
    if (at_.done()) throw fault(at_.at, {"expected a network, but found ", at_.found()});
    const std::string lead = to_lower(at_.since(start));
    const bool is_unrooted = marks_unrooted(lead) || (is_utree && !contains(lead, "[&r]"));
    const std::size_t offset = at_.at;
    written_tree tree = newick_parser(at_).parse();
    at_.skip_filler();
    if (at_.peek() != ';' && !at_.done())
      throw fault(at_.at, {"expected ';', but found ", at_.found()});
    auto names = names_ ? names_ : taxa_.numbers_for(tree);
    rank(entries_.add(std::move(tree), offset, {std::move(name), is_unrooted, std::move(names)}),
         is_starred);
  }

  /// A star marks the default, but the trees beside a NETWORKS block are its gene trees.
  void rank(network_entry& last, bool is_starred) {
    const bool is_network = block_ == "networks";
    if (is_network) last.rank = standing::in_networks_block;
    if (is_network && !std::exchange(has_networks_block_, true)) starred_ = nowhere;
    if (is_starred && is_network == has_networks_block_)
      starred_ = std::min(starred_, entries_.found.size() - 1);
  }

  const network_source& source_;
  cursor at_;
  std::string block_;
  std::shared_ptr<const translation> names_;
  nexus_taxa taxa_;
  newick_entries entries_{source_.text};
  std::size_t first_in_block_ = 0;
  std::size_t starred_ = nowhere;
  std::size_t stray_network_ = nowhere;
  bool has_networks_block_ = false;
};

SCANPD_DETAIL_COLD inline network_entries read_nexus(const network_source& source) {
  if (!nexus_scanner::recognizes(source.text)) return {};
  return nexus_scanner(source).scan();
}

}  // namespace scanpd::detail
