#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/sites/column_content.hpp>
#include <scanpd/io/detail/tables/table_layout.hpp>
#include <scanpd/io/site_table.hpp>

namespace scanpd::detail {

/// The roles in a table of records, each of which has a site, a taxon and perhaps a count.
///
/// A column has a role because an option names it, because its heading is a known one, or because
/// no other column could have that role.
class record_columns {
 public:
  std::size_t sites = nowhere;
  std::size_t counts = nowhere;
  std::size_t presences = nowhere;       ///< Yes or no, beside the counts.
  std::size_t presence_codes = nowhere;  ///< The Red List's, in which 5 is extinct.
  bool has_guessed_sites = false;   ///< Another reading is possible, as their heading is unknown.
  bool has_guessed_counts = false;  ///< They have a heading, but an unknown one.
  column_list other_sites;          ///< Passed over, but could name the sites.
  column_list other_counts;         ///< Passed over, but a 0 or a no there could matter.

  record_columns(const table_layout& layout, const site_options& options) : layout_(layout) {
    if (!options.site_column.empty()) sites = take(options.site_column, cause::site_column);
    if (!options.count_column.empty() && options.count_column != "none")
      counts = take(options.count_column, cause::count_column);
    if (sites == nowhere) find_sites();
    if (options.count_column != "none") find_presences();
    if (options.count_column.empty()) find_counts();
    erase_where(other_sites, [&](std::size_t i) { return !is_free(i); });
    if (options.min_count && counts == nowhere)
      throw fault(nowhere, "the table has no column of counts to compare with the threshold",
                  cause::count_column);
  }

 private:
  using cause = parse_error::cause_type;
  using role = column_role;
  using content = column_content;

  [[nodiscard]] content content_at(std::size_t column) const {
    return content_of(layout_.body, column);
  }

  [[nodiscard]] bool is_free(std::size_t column) const {
    return !layout_.names.has(column) && column != sites && column != counts &&
           column != presences && column != presence_codes;
  }

  [[nodiscard]] std::size_t take(std::string_view wanted, cause option) const {
    const std::size_t column = layout_.named(wanted, option);
    if (is_free(column)) return column;
    throw fault(
        nowhere,
        {layout_.shown(column), " holds the ", column == sites ? "sites" : "taxa", " already"},
        option);
  }

  /// The free columns whose heading has a role. Empty ones count only if there are no others.
  [[nodiscard]] column_list headed_as(role wanted) const {
    return layout_.best([&](std::size_t i) {
      if (!is_free(i) || layout_.role(i) != wanted) return 0;
      return content_at(i) == content::nothing ? 1 : 2;
    });
  }

  /// The free columns that say anything, apart from coordinates and row numbers.
  [[nodiscard]] column_list leftovers() const {
    return layout_.where([&](std::size_t i) {
      return is_free(i) && layout_.role(i) != role::coordinate &&
             content_at(i) != content::nothing && !numbers_rows(i);
    });
  }

  /// Row numbers never repeat, so an index that does may name the sites. Without a header, a first
  /// column that counts up is an index only if a site and a taxon follow in words.
  [[nodiscard]] bool numbers_rows(std::size_t column) const {
    if (layout_.header.empty()) {
      return column == 0 && layout_.body.size() > 1 && layout_.counts_up(0) &&
             content_at(1) == content::words && content_at(2) == content::words;
    }
    name_set seen;
    const auto is_new_number = [&](const table_row& cells) {
      return is_whole_number(text_at(cells, column)) && seen.insert(cells[column].text).is_new;
    };
    return layout_.role(column) == role::row_number && all_of(layout_.body, is_new_number);
  }

  [[nodiscard]] bool varies_within_sites(std::size_t column) const {
    name_map<std::string> first_at_site;
    return any_of(layout_.body, [&](const table_row& cells) {
      const std::string_view text = text_at(cells, column);
      return !text.empty() &&
             first_at_site.insert(text_at(cells, sites), std::string(text)) != text;
    });
  }

  void find_sites() {
    other_sites = headed_as(role::site);
    if (other_sites.empty()) return guess_sites();
    sites = other_sites[0];
    for (const std::size_t i : other_sites) {
      // Places that share a name, as eBird's many called "Home" do, differ in their key.
      const bool is_key =
          heading_key(layout_.heading(i)) == heading_key(layout_.heading(sites)) + "id";
      if (is_key && varies_within_sites(i)) sites = i;
    }
  }

  /// How likely a column without a heading for sites is to name them.
  enum likelihood : int { impossible, numbers, keys, words };

  [[nodiscard]] likelihood as_sites(std::size_t column, bool is_only_column) const {
    const role kind = layout_.role(column);
    if (kind == role::attribute) return is_only_column ? numbers : impossible;
    if (kind != role::unknown && kind != role::label && kind != role::row_number) return impossible;
    // Dates and coordinates show by their cells too, whatever their heading's language.
    const auto is_date = [](std::string_view text) {
      return text.size() >= 10 && is_whole_number(text.substr(0, 4)) && text[4] == '-' &&
             text[7] == '-';
    };
    const auto is_fraction = [](std::string_view text) {
      return contains(text, ".") && is_count(text);
    };
    if (!is_only_column && (holds_only(layout_.body, column, is_date) ||
                            holds_only(layout_.body, column, is_fraction)))
      return impossible;
    if (content_at(column) == content::words) return words;
    return kind == role::unknown ? numbers : keys;
  }

  /// Takes the one column that is the most likely, or the first of two as picante has it.
  void guess_sites() {
    const column_list rest = leftovers();
    const column_list free =
        layout_.where([&](std::size_t i) { return is_free(i) && !numbers_rows(i); });
    const auto rank = [&](std::size_t i) -> int {
      return std::binary_search(rest.begin(), rest.end(), i) ? as_sites(i, free.size() == 1)
                                                             : impossible;
    };
    other_sites = layout_.where([&](std::size_t i) { return rank(i) != impossible; });
    const column_list best = layout_.best(rank);
    const std::size_t offset = layout_.body[0][0].offset;
    if (best.empty()) {
      const column_list all = layout_.where([&](std::size_t i) { return is_free(i); });
      throw fault(offset,
                  {"the table has no column of sites",
                   all.empty() ? "" : concat({": no site is named by ", layout_.shown(all)})},
                  cause::site_column);
    }
    const bool has_headings = !layout_.header.empty() && !is_default_header(layout_.header);
    const bool are_site_and_count = rest.size() == 2 && rank(best[0]) != words;
    // Without headings, nothing tells what a further column is.
    const bool is_clear = best.size() == 1 && (has_headings || rest.size() <= 2);
    if (!is_clear && !are_site_and_count)
      throw fault(offset, {layout_.shown(other_sites), " could each hold the sites"},
                  cause::site_column);
    sites = best[0];
    const auto is_explained = [&](std::size_t i) {
      return i == sites || layout_.role(i) == role::count || layout_.role(i) == role::presence;
    };
    has_guessed_sites = has_headings && (rank(sites) == numbers || !all_of(free, is_explained));
  }

  void find_presences() {
    column_list found = headed_as(role::presence);
    // These two words need no heading.
    const auto is_plain = [](std::string_view text) {
      return is_among(to_lower(text), "present absent");
    };
    if (found.empty())
      found = layout_.where(
          [&](std::size_t i) { return is_free(i) && holds_only(layout_.body, i, is_plain); });
    if (found.empty()) return;
    // In the Red List's range data, `presence` runs from 1, extant, to 6, and is never 0.
    const auto is_code = [](std::string_view text) { return is_among(text, "1 2 3 4 5 6"); };
    const auto is_red_list = [](std::string_view text) {
      return is_among(squeezed(text), "origin seasonal idno binomial sciname legend");
    };
    const bool has_codes =
        any_cell(layout_.header, is_red_list) && holds_only(layout_.body, found[0], is_code);
    (has_codes ? presence_codes : presences) = found[0];
  }

  void find_counts() {
    if (const column_list headed = headed_as(role::count); !headed.empty()) counts = headed[0];
    // Without other counts, the presences serve as such: they may be numbers too.
    if (counts == nowhere) std::swap(counts, presences);
    const bool are_known = counts != nowhere || presence_codes != nowhere;
    if (!are_known) guess_counts();
    other_counts = layout_.where([&](std::size_t i) {
      const role kind = layout_.role(i);
      const bool is_flag = kind == role::flag && first_word_of(layout_.heading(i)) != "has";
      const bool may_count =
          kind == role::unknown || kind == role::count || kind == role::presence || is_flag ||
          (!are_known && (kind == role::label || kind == role::total || kind == role::choice));
      return is_free(i) && may_count && !numbers_rows(i) &&
             (content_at(i) != content::words || holds_only(layout_.body, i, is_yes_or_no));
    });
  }

  /// Takes the only column that is left. Beside columns of words it must look like counts, and not
  /// like a flag or a property of the sites.
  void guess_counts() {
    column_list rest = leftovers();
    const bool is_alone = rest.size() == 1;
    erase_where(rest, [&](std::size_t i) { return content_at(i) == content::words; });
    if (rest.size() != 1) return;
    const std::size_t column = rest[0];
    const content cells = content_at(column);
    if (layout_.header.empty()) {
      counts = column;
    } else if (layout_.role(column) == role::unknown ||
               (is_alone && layout_.role(column) == role::total)) {
      has_guessed_counts = is_alone ? cells != content::mostly_counts
                                    : cells == content::counts && varies_within_sites(column);
      if (has_guessed_counts) counts = column;
    }
  }

  const table_layout& layout_;
};

}  // namespace scanpd::detail
