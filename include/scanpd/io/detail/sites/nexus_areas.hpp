#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/newick/nexus_words.hpp>
#include <scanpd/io/detail/sites/site_collector.hpp>

namespace scanpd::detail {

inline bool is_nexus_text(std::string_view text) {
  cursor at(text);
  at.take_while(is_space);
  return to_lower(at.rest().substr(0, 6)) == "#nexus";
}

/// Reads PDA's areas: each `taxset` of a Nexus SETS block is a site.
///
/// A member is a taxon's name, the name of an earlier set, a number in the file's list of taxa, or
/// a range of such numbers.
class nexus_area_reader {
 public:
  nexus_area_reader(std::string_view text, name_matcher& names, site_collector& sites)
      : at_(text), names_(names), sites_(sites) {}

  void read() {
    take_nexus_word(at_);
    std::string block;
    for (at_.skip_filler(); !at_.done(); at_.skip_filler()) {
      const std::string command = to_lower(take_nexus_word(at_));
      if (command == "begin") {
        block = to_lower(take_nexus_word(at_));
      } else if (command == "taxlabels") {
        labels_.clear();
        for_each_nexus_word(at_, [&](std::string&& label) { labels_.push_back(std::move(label)); });
      } else if (command == "taxset" && block == "sets") {
        read_set();
      }
      skip_nexus_command(at_);
    }
    if (sets_.empty()) throw fault(nowhere, "this Nexus file has no taxset in a SETS block");
    if (has_taxa_) return;
    throw fault(nowhere, {"the file names no taxon of the network; it has ", excerpt(first_member_),
                          suggestion(first_member_, names_.all_names())});
  }

 private:
  void read_set() {
    at_.skip_filler();
    at_.take('*');
    at_.skip_filler();
    const std::size_t start = at_.at;
    const std::string name = take_nexus_word(at_);
    at_.skip_filler();
    // Mesquite links a set to a block of taxa, in parentheses.
    if (at_.take('(')) {
      const std::string_view format = at_.take_while([](char c) { return c != ')' && c != ';'; });
      if (contains(to_lower(format), "vector"))
        throw fault(start, "a taxset as a vector is not read; list its taxa");
      at_.take(')');
      at_.skip_filler();
    }
    if (name.empty() || !at_.take('=')) throw fault(start, "expected a name and '=' after taxset");
    members_.clear();
    for (at_.skip_filler(); at_.peek() != ';'; at_.skip_filler()) {
      if (at_.done()) throw fault(start, {"the taxset ", excerpt(name), " has no ';' at its end"});
      if (!at_.take(',') && !take_range()) take_member();
    }
    const index_t id = sites_.new_site({name, start});
    if (id == none) return;
    for (const index_t entry : members_) sites_.add(id, entry);
    sets_[folded(name)] = members_;
  }

  void take_member() {
    const std::size_t start = at_.at;
    const std::string word = take_nexus_word(at_);
    if (word.empty()) throw fault(start, {"expected a taxon or ';', but found ", at_.found()});
    const std::vector<index_t>* set = names_.find(word) ? nullptr : sets_.find(folded(word));
    if (set == nullptr) return add(word, start);
    check_item_count(member_count_ += set->size(), "taxa in its sets");
    members_.insert(members_.end(), set->begin(), set->end());
  }

  /// `2-5`, or `2 - .` up to the last taxon, perhaps with a step as in `1-9\2`.
  bool take_range() {
    cursor ahead = at_;
    const auto take_number = [&] {
      ahead.skip_filler();
      const std::string_view digits = ahead.take_while([](char c) { return is_digit(c); });
      ahead.skip_filler();
      return number_in(digits);
    };
    const std::size_t first = take_number();
    if (first == 0 || !ahead.take('-')) return false;
    if (cursor whole = at_; names_.find(take_nexus_word(whole)).exact && whole.at >= ahead.at)
      return false;
    std::size_t last = take_number();
    if (last == 0 && ahead.take('.')) last = labels_.size();
    ahead.skip_filler();
    const std::size_t step = ahead.take('\\') ? take_number() : 1;
    if (last < first || step == 0) return false;
    for (std::size_t number = first; number <= last; number += step) add(digits_of(number), at_.at);
    at_ = ahead;
    return true;
  }

  /// 0 if the text is no number that a taxon could have.
  static std::size_t number_in(std::string_view text) {
    if (!is_whole_number(text) || text.size() > 8) return 0;
    return static_cast<std::size_t>(parse_number(text).value_or(0));
  }

  /// As in PDA, a number is first of all a name.
  void add(std::string_view name, std::size_t offset) {
    if (const std::size_t number = number_in(name); number > 0 && !names_.find(name)) {
      if (number > labels_.size()) {
        throw fault(offset, {"no taxon is called ", excerpt(name), ", and the file lists ",
                             counted(labels_.size(), "taxon", "taxa"), " to number"});
      }
      name = labels_[number - 1];
    }
    check_item_count(++member_count_, "taxa in its sets");
    if (first_member_.empty()) first_member_ = name;
    const index_t entry = sites_.taxon_of({name, offset});
    if (entry == none) return;
    members_.push_back(entry);
    has_taxa_ = true;
  }

  cursor at_;
  name_matcher& names_;
  site_collector& sites_;
  std::vector<std::string> labels_;
  name_map<std::vector<index_t>> sets_;  ///< The entries of each, by its folded name.
  std::vector<index_t> members_;         ///< Of the set being read.
  std::size_t member_count_ = 0;         ///< In all sets, which may repeat each other.
  std::string first_member_;
  bool has_taxa_ = false;
};

}  // namespace scanpd::detail
