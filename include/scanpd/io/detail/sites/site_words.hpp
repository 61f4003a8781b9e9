#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/detail/taxon_tables/similar_names.hpp>
#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/written_amount.hpp>

// The headings and counts in tables of sites.
namespace scanpd::detail {

/// Whether a heading is one of `words`, perhaps as in "Site_ID", "siteName" or "sites".
inline bool is_heading_for(std::string_view text, word_list words) {
  const std::string key = squeezed(text);
  return any_of(words, [&](std::string_view word) {
    return key.starts_with(word) && is_one_of(std::string_view(key).substr(word.size()),
                                              {"", "s", "id", "name", "code", "number", "no"});
  });
}

/// Not "island" or "reserve", which could be a site's own name above its column.
inline bool is_site_heading(std::string_view text) {
  return is_heading_for(
      text, {"site", "plot", "pu", "planningunit", "cell", "gridcell", "grid", "sample", "location",
             "locality", "community", "station", "quadrat", "parcel"});
}

inline bool is_taxon_heading(std::string_view text) {
  return is_heading_for(text, {"taxon", "taxa", "species", "scientific", "binomial", "spp", "genus",
                               "tip", "otu", "feature"});
}

inline bool is_count_heading(std::string_view text) {
  return text == "n" ||
         is_heading_for(text, {"count", "abundance", "abund", "amount", "number", "individual",
                               "cover", "presence", "present", "occurrence", "value", "freq",
                               "frequency", "individualcount", "occurrencestatus"});
}

inline bool is_coordinate_heading(std::string_view text) {
  return is_one_of(squeezed(text), {"x", "y", "lat", "lon", "long", "latitude", "longitude",
                                    "decimallatitude", "decimallongitude", "easting", "northing"});
}

/// A matrix's margin would pass for a site that holds every taxon.
inline bool is_total(std::string_view text) {
  return is_one_of(folded(text), {"total", "totals", "grand total", "sum", "summe", "gesamt"});
}

/// A site may be called "#1", so a comment has a blank after its sign. Markdown's fence is one too.
inline bool is_comment(const table_row& cells) {
  const std::string_view text = cells[0].text;
  return !cells[0].is_quoted() &&
         (text == "#" || text.starts_with("# ") || text.starts_with("```"));
}

/// -1, 0 or 1, or nothing if `text` is no count. Only the sign matters, so `1,200` is not in doubt.
inline std::optional<int> sign_of_count(std::string_view text) {
  if (text.size() == 1 && is_digit(text[0])) return text[0] == '0' ? 0 : 1;
  if (const std::optional<double> number = parse_number(text))
    return *number > 0 ? 1 : *number < 0 ? -1 : 0;
  const std::string word = to_lower(text);
  if (text == "T" || is_one_of(word, {"true", "yes", "present", "wahr", "vrai"})) return 1;
  if (text == "F" || is_one_of(word, {"false", "no", "absent", "falsch", "faux"})) return 0;
  const auto written =
      written_amount::from(text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0)));
  if (!written || !written->currency.empty()) return std::nullopt;
  const std::string_view digits = written->mantissa;
  if (!ungrouped(digits.substr(0, digits.find(written->likely_mark())))) return std::nullopt;
  return digits.find_first_of("123456789") == nowhere ? 0 : written->negative ? -1 : 1;
}

inline bool is_count(std::string_view text) { return sign_of_count(text).has_value(); }

/// Whether a count tells of a presence.
inline bool is_presence(const cell& count) {
  const std::optional<int> sign = sign_of_count(count.text);
  if (sign && *sign >= 0) return *sign > 0;
  refuse_spreadsheet_error(count);
  if (count.text.empty()) throw fault(count.offset, "this row has no count");
  if (sign) throw fault(count.offset, {"the count ", excerpt(count.text), " is negative"});
  throw fault(count.offset, {excerpt(count.text), " is not a count"});
}

}  // namespace scanpd::detail
