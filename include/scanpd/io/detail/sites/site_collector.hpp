#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/io/detail/names/name_matcher.hpp>
#include <scanpd/io/detail/tables/headings.hpp>
#include <scanpd/io/site_table.hpp>

namespace scanpd::detail {

/// Gathers the sites and their taxa in any layout, and tells what was left out.
class site_collector {
 public:
  site_collector(name_matcher& names, std::string_view text, const note_callback& on_note,
                 bool keeps_amounts = false)
      : names_(names), text_(text), on_note_(on_note), keeps_amounts_(keeps_amounts) {}

  [[nodiscard]] std::size_t size() const { return result_.names.size(); }

  /// The position of a site, which may be new.
  index_t site_of(const cell& name) {
    // With a quote at its end too, the first one is part of the name and guards no formula.
    const std::string_view text =
        name.text.ends_with('\'') ? name.text : without_formula_guard(name.text);
    if (last_site_ != none && result_.names[last_site_] == text) return last_site_;
    const index_t next = count_of(result_.names);
    last_site_ = site_ids_.find(text);
    // Composed and decomposed accents are the same text.
    if (last_site_ == none && !all_of(text, is_ascii))
      last_site_ = accented_sites_.insert(decomposed(text), next);
    if (last_site_ < next) return last_site_;
    last_site_ = site_ids_.insert(text, next);
    refuse_spreadsheet_error(name);
    result_.names.emplace_back(text);
    result_.sites.emplace_back();
    site_offsets_.push_back(name.offset);
    return last_site_;
  }

  /// The same where each site is named once. `none` for a margin.
  index_t new_site(const cell& name,
                   parse_error::cause_type way_out = parse_error::cause_type::malformed) {
    if (is_total(name.text)) {
      note({"passed over ", excerpt(name.text), ", which is no site"});
      return none;
    }
    const std::size_t known = size();
    const index_t id = site_of(name);
    if (id == known) return id;
    throw fault(
        name.offset,
        {"the site ", excerpt(name.text), " is also on line ", line_of(text_, site_offsets_[id])},
        way_out);
  }

  /// The entry of a taxon, or `none`. `match()` is asked once for each spelling.
  template <class Match>
  index_t taxon_of(const cell& name, Match match) {
    const index_t id = spelling_ids_.insert(name.literal(), count_of(spellings_));
    if (id < spellings_.size()) return entries_[id];
    spellings_.emplace_back(name.literal());
    if (const name_match found = match()) return entries_.emplace_back(names_.resolve(name, found));
    refuse_spreadsheet_error(name);
    if (!is_total(name.text) && name.text != "All" && unknown_count_++ == 0)
      first_unknown_ = name.text;
    return entries_.emplace_back(none);
  }

  index_t taxon_of(const cell& name) {
    return taxon_of(name, [&] { return names_.find(name); });
  }

  /// An amount of 0 is an absence.
  void add(index_t site_id, index_t entry, double amount = 1) {
    if (entry == none || amount == 0) return;
    result_.sites[site_id].taxa.push_back(names_.list().entries[entry].id);
    if (keeps_amounts_) result_.sites[site_id].amounts.push_back(amount);
  }

  void note(message_pieces text) const { tell(on_note_, text); }

  site_table finish() && {
    if (result_.sites.empty()) throw fault(nowhere, "the table has no sites");
    std::vector<double> sums(names_.list().id_count);
    std::size_t repeats = 0;
    for (auto& place : result_.sites) {
      for (std::size_t i = 0; i < place.amounts.size(); ++i)
        sums[place.taxa[i]] += place.amounts[i];
      std::sort(place.taxa.begin(), place.taxa.end());
      place.taxa.erase(std::unique(place.taxa.begin(), place.taxa.end()), place.taxa.end());
      if (!keeps_amounts_) continue;
      repeats += place.amounts.size() - place.taxa.size();
      place.amounts.clear();
      for (const std::size_t id : place.taxa) place.amounts.push_back(std::exchange(sums[id], 0));
    }
    if (repeats > 0)
      note({"added ", counted(repeats, "repeat"), " of a taxon in one site to its amount there"});
    drop_margins();
    names_.report_loose_matches(on_note_);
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

  /// For each id, whether the taxon is at any site that is not `skipped`.
  [[nodiscard]] std::vector<bool> occurring(const std::vector<bool>& skipped) const {
    std::vector<bool> occurs(names_.list().id_count);
    for (std::size_t i = 0; i < size(); ++i) {
      if (skipped[i]) continue;
      for (const std::size_t id : result_.sites[i].taxa) occurs[id] = true;
    }
    return occurs;
  }

  /// A site with a name such as "All" is a margin if it holds all that the others hold.
  void drop_margins() {
    std::vector<bool> is_suspect(size());
    for (std::size_t i = 0; i < size(); ++i) is_suspect[i] = may_be_total(result_.names[i]);
    const std::vector<bool> occurs = occurring(is_suspect);
    const auto all = std::count(occurs.begin(), occurs.end(), true);
    site_table kept;
    for (std::size_t i = 0; i < size(); ++i) {
      const auto& taxa = result_.sites[i].taxa;
      const auto is_elsewhere = [&](std::size_t id) { return occurs[id]; };
      if (is_suspect[i] && all > 0 &&
          std::count_if(taxa.begin(), taxa.end(), is_elsewhere) == all) {
        note({"warning: passed over ", excerpt(result_.names[i]),
              ", which holds the taxa of all other sites; if it is a site, rename it"});
      } else {
        kept.names.push_back(std::move(result_.names[i]));
        kept.sites.push_back(std::move(result_.sites[i]));
      }
    }
    result_ = std::move(kept);
  }

  void report_homeless() const {
    const std::vector<bool> occurs = occurring(std::vector<bool>(size()));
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
    name_table keys(size(), key_of);
    for (const index_t id : indices(size())) {
      const index_t first = keys.insert(key_of(id), id);
      if (first == id) continue;
      return note({"warning: took ", excerpt(result_.names[first]), " and ",
                   excerpt(result_.names[id]), " for two sites"});
    }
  }

  name_matcher& names_;
  std::string_view text_;
  const note_callback& on_note_;
  bool keeps_amounts_;
  site_table result_;
  name_table<name_in> site_ids_{0, {&result_.names}};
  name_map<index_t> accented_sites_;  ///< By their `decomposed` names.
  std::vector<std::size_t> site_offsets_;
  index_t last_site_ = none;  ///< Rows mostly come site by site.
  std::vector<std::string> spellings_;
  name_table<name_in> spelling_ids_{0, {&spellings_}};
  std::vector<index_t> entries_;  ///< For each spelling.
  std::size_t unknown_count_ = 0;
  std::string first_unknown_;
};

}  // namespace scanpd::detail
