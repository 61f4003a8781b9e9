#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/io/detail/sites/site_words.hpp>
#include <scanpd/io/detail/taxon_tables/name_columns.hpp>
#include <scanpd/io/site_table.hpp>

namespace scanpd::detail {

/// Gathers the sites and their taxa in any layout, and tells what was left out.
class site_collector {
 public:
  site_collector(name_matcher& names, const table& source, const note_callback& on_note)
      : names_(names), source_(source), on_note_(on_note) {}

  /// The position of a site, which may be new.
  index_t site_of(const cell& name) {
    const std::string_view text = without_formula_guard(name.text);
    if (last_site_ != none && result_.names[last_site_] == text) return last_site_;
    if (text.empty()) throw fault(name.offset, "a site has no name");
    last_site_ = site_ids_.insert(text, count_of(result_.names));
    if (last_site_ < result_.names.size()) return last_site_;
    refuse_spreadsheet_error(name);
    if (means_missing(text) && !name.is_quoted())
      note({"warning: took ", excerpt(text), " for the name of a site"});
    result_.names.emplace_back(text);
    result_.sites.emplace_back();
    site_offsets_.push_back(name.offset);
    return last_site_;
  }

  /// The same in a matrix, which names each site once. `none` for its margin.
  index_t new_site(const cell& name) {
    if (is_total(name.text)) {
      note({"passed over ", excerpt(name.text), ", which is no site"});
      return none;
    }
    const std::size_t known = result_.names.size();
    const index_t id = site_of(name);
    if (id == known) return id;
    throw fault(name.offset, {"the site ", excerpt(name.text), " is also on line ",
                              line_of(source_.text(), site_offsets_[id])});
  }

  /// The entry of a taxon, or `none`. `match()` is asked once for each spelling.
  template <class Match>
  index_t taxon_of(const cell& name, Match match) {
    const index_t id = spelling_ids_.insert(name.literal(), count_of(spellings_));
    if (id < spellings_.size()) return entries_[id];
    spellings_.emplace_back(name.literal());
    if (const name_match found = match()) return entries_.emplace_back(names_.resolve(name, found));
    refuse_spreadsheet_error(name);
    if (!is_total(name.text) && unknown_count_++ == 0) first_unknown_ = name.text;
    return entries_.emplace_back(none);
  }

  void add(index_t site_id, index_t entry) {
    if (entry != none) result_.sites[site_id].taxa.push_back(names_.list().entries[entry].id);
  }

  /// A cell of a matrix, where it is usual to leave an absence empty.
  void add_cell(index_t site_id, index_t entry, const table_row& cells, std::size_t column) {
    const std::string_view text = text_at(cells, column);
    if (text == "0") return;
    if (is_missing_cell(text)) {
      ++empty_cells_;
    } else if (is_presence(cells[column])) {
      add(site_id, entry);
    }
  }

  void note(message_pieces text) const { tell(on_note_, text); }

  site_table finish() && {
    if (result_.sites.empty()) throw fault(nowhere, "the table has no sites");
    for (auto& place : result_.sites) {
      std::sort(place.taxa.begin(), place.taxa.end());
      place.taxa.erase(std::unique(place.taxa.begin(), place.taxa.end()), place.taxa.end());
    }
    names_.report_loose_matches(on_note_);
    if (empty_cells_ > 0)
      note({"took ", counted(empty_cells_, "empty or NA cell"), " for absence"});
    if (unknown_count_ > 0) {
      note({"warning: ", counted(unknown_count_, "taxon of the table is", "taxa of the table are"),
            " not in the network, first ", excerpt(first_unknown_)});
    }
    report_homeless();
    report_lookalikes();
    return std::move(result_);
  }

 private:
  struct name_in {
    const std::vector<std::string>* names;
    std::string_view operator()(index_t id) const { return (*names)[id]; }
  };

  void report_homeless() const {
    std::vector<bool> occurs(names_.list().id_count);
    for (const auto& place : result_.sites) {
      for (const std::size_t id : place.taxa) occurs[id] = true;
    }
    plain_vector<name_list::entry> homeless = names_.list().entries;
    erase_where(homeless, [&](const name_list::entry& taxon) { return occurs[taxon.id]; });
    if (homeless.empty()) return;
    note({counted(homeless.size(), "taxon is", "taxa are"), " in no site, first ",
          excerpt(homeless[0].name)});
  }

  /// No list tells how a site is spelt, so a slip of the pen would split it unnoticed.
  void report_lookalikes() const {
    const auto key_of = [&](index_t id) {
      std::string key = folded(result_.names[id]);
      if (key.ends_with('.')) key.pop_back();
      return key;
    };
    name_table keys(result_.names.size(), key_of);
    for (const index_t id : indices(result_.names.size())) {
      const index_t first = keys.insert(key_of(id), id);
      if (first == id) continue;
      return note({"warning: took ", excerpt(result_.names[first]), " and ",
                   excerpt(result_.names[id]), " for two sites"});
    }
  }

  name_matcher& names_;
  const table& source_;
  const note_callback& on_note_;
  site_table result_;
  name_table<name_in> site_ids_{0, {&result_.names}};
  std::vector<std::size_t> site_offsets_;
  index_t last_site_ = none;  ///< Rows mostly come site by site.
  std::vector<std::string> spellings_;
  name_table<name_in> spelling_ids_{0, {&spellings_}};
  std::vector<index_t> entries_;  ///< For each spelling.
  std::size_t unknown_count_ = 0;
  std::string first_unknown_;
  std::size_t empty_cells_ = 0;
};

}  // namespace scanpd::detail
