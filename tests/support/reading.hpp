#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/io/read_network.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

using names = std::vector<std::string>;

inline constexpr std::string_view network_n = "((A:2,(B:1)#H1:1::0.7):1,(#H1:0.5::0.3,C:2):1);";

inline names names_of(const network& g, const vertex_set& vertices) {
  names result;
  for (const std::size_t v : vertices) result.push_back(g[v].name);
  return result;
}

inline names taxon_names(const network& g) { return names_of(g, scanpd::all_taxa(g)); }

/// The lengths and taxa below `v`, in a form that does not depend on any order. A reticulation is
/// marked with `#`, and written out at each use.
inline std::string shape_below(const network& g, std::size_t v) {
  names parts;
  for (auto [e, last] = out_edges(v, g); e != last; ++e)
    parts.push_back(shape_below(g, target(*e, g)) + ':' +
                    scanpd::detail::format_number(g[*e].length));
  std::sort(parts.begin(), parts.end());
  std::string text = parts.empty() ? g[v].name : "";
  for (const std::string& part : parts) text.append(text.empty() ? "(" : ",").append(part);
  return text.append(parts.empty() ? "" : ")").append(in_degree(v, g) > 1 ? "#" : "");
}

inline std::string shape_of(const network& g) {
  std::string text;
  for (std::size_t v = 0; v < num_vertices(g); ++v)
    text += in_degree(v, g) == 0 ? shape_below(g, v) : "";
  return text;
}

inline std::string shape_of(std::string_view text, const scanpd::network_options& chosen = {}) {
  return shape_of(scanpd::read_network(text, chosen));
}

inline const std::string shape_n = "(((B:1)#:0.5,C:2):1,((B:1)#:1,A:2):1)";

/// Collects what a reader says.
struct notebook {
  std::string notes;

  scanpd::note_callback listener() {
    return [this](const std::string& note) { notes += note + '\n'; };
  }
};

/// `text` as Windows saves it in UTF-16, with or without a byte order mark.
inline std::string in_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(big_endian ? unit & 0xFFU : unit >> 8U);
  }
  return bytes;
}

}  // namespace test
