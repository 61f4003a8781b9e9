#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/topological_sort.hpp>
#include <scanpd/io/detail/front/raw_network.hpp>
#include <scanpd/io/detail/text/name_map.hpp>
#include <scanpd/io/detail/text/name_table.hpp>
#include <scanpd/io/detail/text/text.hpp>
#include <scanpd/io/network_options.hpp>

namespace scanpd::detail {

/// The name that would follow `last` if the names were sorted.
inline std::string_view next_in_order(const name_set& names, std::string_view last) {
  std::string_view next;
  for (const std::string_view name : names.names()) {
    if (name > last && (next.empty() || name < next)) next = name;
  }
  return next;
}

[[noreturn]] SCANPD_DETAIL_COLD inline void refuse_homonyms(const raw_network& raw,
                                                            const std::vector<index_t>& repeated) {
  constexpr std::size_t most_listed = 10;
  name_set names;
  for (const index_t v : repeated) names.insert(raw.vertices[v].name);
  const bool is_one = names.size() == 1;
  std::string listed;
  std::string_view last;  // No taxon's name is empty.
  for (std::size_t i = 0; i < std::min(names.size(), most_listed); ++i) {
    last = next_in_order(names, last);
    listed += concat({i == 0 ? "" : ", ", excerpt(last)});
  }
  if (names.size() > most_listed) listed += concat({" and ", names.size() - most_listed, " more"});
  throw fault(raw.vertices[repeated[0]].offset,
              {is_one ? "the taxon " : "the taxa ", listed, is_one ? " occurs" : " each occur",
               names.size() == repeated.size() ? " twice" : " more than once"},
              parse_error::cause_type::homonyms);
}

/// Sees to it that each taxon has a name of its own.
inline void settle_names(raw_network& raw, const network_options& options) {
  std::vector<bool> is_inner(raw.vertices.size());
  for (const raw_network::edge& e : raw.edges) is_inner[e.tail] = true;
  std::vector<index_t> taxa;
  for (const index_t v : indices(raw.vertices.size())) {
    if (!is_inner[v]) taxa.push_back(v);
  }
  const auto name_of = [&](index_t v) -> std::string& { return raw.vertices[v].name; };
  name_table known(taxa.size(), name_of);
  std::vector<index_t> repeated;
  for (std::size_t i = 0; i < taxa.size(); ++i) {
    known.prefetch(name_of(taxa[std::min(i + 8, taxa.size() - 1)]));
    const index_t v = taxa[i];
    if (name_of(v).empty()) throw fault(raw.vertices[v].offset, "a taxon has no name");
    if (known.insert(name_of(v), v) != v) repeated.push_back(v);
  }
  if (repeated.empty()) return;
  if (!options.number_homonyms) refuse_homonyms(raw, repeated);
  name_map<std::size_t> last_number;
  for (const index_t v : repeated) {
    const std::string& shared = name_of(v);
    std::size_t& number = last_number.insert(shared, 1);
    std::string name = shared;
    while (known.find(name) != none) name = concat({shared, "_", ++number});
    name_of(v) = name;
    known.insert(name, v);
  }
  tell(options.on_note, {"numbered ", counted(repeated.size(), "taxon", "taxa"),
                         " whose name was taken, first ", excerpt(name_of(repeated[0]))});
}

/// Removes sources until nothing is left. Several roots are fine, but mostly stem from a misspelt
/// name or an unknown header.
inline void check_structure(const raw_network& raw, const note_callback& on_note) {
  out_lists lists{std::vector<index_t>(raw.vertices.size() + 1),
                  std::vector<index_t>(raw.edges.size())};
  std::vector<index_t> waiting(raw.vertices.size());
  for (const raw_network::edge& e : raw.edges) {
    ++lists.first_out[e.tail];
    ++waiting[e.head];
  }
  std::partial_sum(lists.first_out.begin(), lists.first_out.end(), lists.first_out.begin());
  for (const raw_network::edge& e : raw.edges) lists.heads[--lists.first_out[e.tail]] = e.head;
  std::vector<index_t> roots;
  for (const index_t v : indices(waiting.size())) {
    if (waiting[v] == 0) roots.push_back(v);
  }
  std::size_t removed = 0;
  for (std::vector<index_t> sources = roots; !sources.empty(); ++removed) {
    const index_t v = sources.back();
    sources.pop_back();
    for (const index_t e : lists.out_edges(v)) {
      if (--waiting[lists.heads[e]] == 0) sources.push_back(lists.heads[e]);
    }
  }
  if (removed < raw.vertices.size()) {
    const auto& [name, offset] = raw.vertices[vertex_on_cycle(lists, waiting)];
    throw fault(offset,
                {"the network has a cycle through ", name.empty() ? "this vertex" : excerpt(name)});
  }
  if (roots.size() < 2) return;
  tell(on_note,
       {"the network has ", counted(roots.size(), "root"), ", first ",
        excerpt(raw.vertices[roots[0]].name), " and ", excerpt(raw.vertices[roots[1]].name)});
}

}  // namespace scanpd::detail
