#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/sites/site_rows.hpp>

namespace scanpd::detail {

/// The roles in a table of records, each of which has a site, a taxon and perhaps a count.
///
/// A column has a role because an option names it, because its heading is a known one, or because
/// no other column could have that role.
class record_columns {
 public:
  std::size_t sites = nowhere;
  std::size_t counts = nowhere;
  std::size_t presences = nowhere;        ///< Yes or no, beside the count.
  std::size_t presence_codes = nowhere;   ///< The Red List's, in which 5 is extinct.
  std::vector<std::size_t> other_sites;   ///< Passed over, but could name the sites.
  std::vector<std::size_t> other_counts;  ///< Passed over, but a 0 or "no" there could matter.

  record_columns(const table_layout& layout, name_matcher& names, const site_options& options)
      : layout_(layout) {
    if (!options.site_column.empty()) sites = take(options.site_column, cause::site_column);
    if (!options.count_column.empty() && options.count_column != "none")
      counts = take(options.count_column, cause::count_column);
    if (sites == nowhere) find_site();
    if (options.taxon_column.empty()) refuse_taxa_as_sites(names);
    if (options.count_column.empty()) {
      find_counts();
    } else if (counts != nowhere) {
      presences = first_of(free_with(column_role::presence));
    }
    if (options.min_count && counts == nowhere) {
      throw fault(nowhere, "there is a least count, but the table has no column of counts",
                  cause::count_column);
    }
  }

  /// These two words need no heading.
  [[nodiscard]] bool speaks_of_presence(std::size_t column) const {
    const auto is_plain = [](std::string_view text) {
      return is_among(to_lower(text), "present absent");
    };
    return holds_only(layout_.body, column, is_plain) && !is_empty_column(layout_.body, column);
  }

 private:
  using cause = parse_error::cause_type;
  using column_list = std::vector<std::size_t>;

  static std::size_t first_of(const column_list& columns) {
    return columns.empty() ? nowhere : columns[0];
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

  /// The free columns with a role, and those with text first.
  [[nodiscard]] column_list free_with(column_role role) const {
    const auto with = [&](bool has_text) {
      return layout_.where([&](std::size_t i) {
        return is_free(i) && layout_.role(i) == role &&
               is_empty_column(layout_.body, i) != has_text;
      });
    };
    const column_list columns = with(true);
    return columns.empty() ? with(false) : columns;
  }

  /// Row numbers never repeat, so an index that does names the sites.
  [[nodiscard]] bool numbers_rows(std::size_t column) const {
    const auto& body = layout_.body;
    if (layout_.header.empty()) {
      return column == 0 && layout_.width > 2 && body.size() > 1 && layout_.counts_up(0) &&
             !holds_counts(body, 1) && !holds_counts(body, 2);
    }
    name_set seen;
    return layout_.role(column) == column_role::row_number &&
           all_of(body, [&](const table_row& cells) {
             const std::string_view text = text_at(cells, column);
             return is_whole_number(text) && seen.insert(text).is_new;
           });
  }

  /// The free columns that say anything, apart from row numbers.
  [[nodiscard]] column_list leftovers() const {
    return layout_.where([&](std::size_t i) {
      return is_free(i) && !is_empty_column(layout_.body, i) && !numbers_rows(i);
    });
  }

  void find_site() {
    using enum column_role;
    other_sites = free_with(column_role::site);
    if (other_sites.empty()) {
      column_list all = leftovers();
      const bool is_alone = all.size() == 1;
      erase_where(all, [&](std::size_t i) { return layout_.role(i) == coordinate; });
      for (const std::size_t i : all) {
        const column_role role = layout_.role(i);
        if (role == unknown || role == label || role == row_number ||
            (role == attribute && is_alone))
          other_sites.push_back(i);
      }
      sites = guess_site(all);
    } else {
      sites = other_sites[0];
      for (const std::size_t i : other_sites) {
        // Places that share a name, as eBird's many called "Home" do, differ in their key.
        const bool is_key =
            heading_key(layout_.heading(i)) == heading_key(layout_.heading(sites)) + "id";
        if (is_key && varies_within_sites(i)) sites = i;
      }
    }
    erase_where(other_sites,
                [&](std::size_t i) { return i == sites || is_empty_column(layout_.body, i); });
  }

  /// The only column of words, or the only key, or the first of two as picante has it.
  [[nodiscard]] std::size_t guess_site(const column_list& all) const {
    const column_list& choices = other_sites;
    column_list words = choices;
    erase_where(words, [&](std::size_t i) { return holds_counts(layout_.body, i); });
    column_list keys = choices;
    erase_where(keys, [&](std::size_t i) { return layout_.role(i) == column_role::unknown; });
    const bool is_headed = !layout_.header.empty() && !is_default_header(layout_.header);
    if (words.size() == 1 && (is_headed || choices.size() <= 2)) return words[0];
    if (words.empty() && keys.size() == 1) return keys[0];
    if (choices.size() == 1 || (words.empty() && choices.size() == 2 && all.size() == 2))
      return choices[0];
    const std::size_t offset = layout_.body[0][0].offset;
    if (!choices.empty())
      throw fault(offset, {layout_.shown(choices), " could each hold the sites"},
                  cause::site_column);
    const column_list rest = layout_.where([&](std::size_t i) { return is_free(i); });
    throw fault(offset,
                {"the table has no column of sites",
                 rest.empty() ? "" : concat({": no site is named by ", layout_.shown(rest)})},
                cause::site_column);
  }

  void refuse_taxa_as_sites(name_matcher& names) const {
    const auto names_taxon = [&](const table_row& cells) {
      return names.find(text_at(cells, sites)).exact;
    };
    if (layout_.role(sites) == column_role::site ||
        is_name_heading(layout_.heading(layout_.names.first)) || !all_of(layout_.body, names_taxon))
      return;
    throw fault(layout_.body[0][0].offset,
                {layout_.shown(column_list{std::min(sites, layout_.names.first),
                                           std::max(sites, layout_.names.first)}),
                 " could each hold the taxa"},
                cause::taxon_column);
  }

  void find_counts() {
    using enum column_role;
    presences = first_of(free_with(column_role::presence));
    if (presences == nowhere)
      presences = first_of(
          layout_.where([&](std::size_t i) { return is_free(i) && speaks_of_presence(i); }));
    if (presences != nowhere && is_red_list_code(presences)) std::swap(presences, presence_codes);
    counts = first_of(free_with(column_role::count));
    if (counts == nowhere) std::swap(counts, presences);
    const bool is_headed = counts != nowhere || presence_codes != nowhere;
    if (!is_headed) counts = guess_counts();
    erase_where(other_sites, [&](std::size_t i) { return i == counts; });
    other_counts = layout_.where([&](std::size_t i) {
      const column_role role = layout_.role(i);
      const bool may_count = role == unknown || role == column_role::count ||
                             role == column_role::presence ||
                             ((role == flag || role == total || role == choice) && !is_headed);
      return is_free(i) && may_count && !numbers_rows(i) &&
             (holds_counts(layout_.body, i) || holds_only(layout_.body, i, is_yes_or_no));
    });
  }

  /// The only column that is left beside the coordinates. Beside columns of words it must also
  /// look like counts, and not like a flag or a property of the sites.
  [[nodiscard]] std::size_t guess_counts() const {
    const auto& body = layout_.body;
    column_list rest = leftovers();
    erase_where(rest, [&](std::size_t i) { return layout_.role(i) == column_role::coordinate; });
    const bool is_alone = rest.size() == 1;
    erase_where(rest, [&](std::size_t i) { return !holds_counts(body, i); });
    if (rest.size() != 1 || layout_.role(rest[0]) != column_role::unknown) return nowhere;
    const std::size_t column = rest[0];
    if (layout_.header.empty()) return column;
    if (!holds_only(body, column, is_count)) return nowhere;
    return is_alone || (!holds_only(body, column, is_yes_or_no) && varies_within_sites(column))
               ? column
               : nowhere;
  }

  [[nodiscard]] bool varies_within_sites(std::size_t column) const {
    name_map<std::string> first_at_site;
    return any_of(layout_.body, [&](const table_row& cells) {
      const std::string_view text = text_at(cells, column);
      return !text.empty() &&
             first_at_site.insert(text_at(cells, sites), std::string(text)) != text;
    });
  }

  /// In the Red List's range data, `presence` runs from 1, extant, to 6, and is never 0.
  [[nodiscard]] bool is_red_list_code(std::size_t column) const {
    const auto is_code = [](std::string_view text) { return is_among(text, "1 2 3 4 5 6"); };
    const auto is_theirs = [](std::string_view text) {
      return is_among(squeezed(text), "origin seasonal idno binomial sciname legend");
    };
    return squeezed(layout_.heading(column)) == "presence" &&
           holds_only(layout_.body, column, is_code) && any_cell(layout_.header, is_theirs);
  }

  const table_layout& layout_;
};

}  // namespace scanpd::detail
