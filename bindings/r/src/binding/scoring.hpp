// The calls that describe given taxa or sites.

#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

#include <scanpd/diversity/ranks.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/diversity/sites.hpp>
#include <scanpd/io/detail/drawing/network_layout.hpp>

#include "dataset.hpp"

namespace binding {

inline cpp11::sexp score(const cpp11::list& request, const scanpd::note_callback& /*on_note*/) {
  const dataset in(request);
  const auto taxa = indices_from(request["taxa"]);
  return in.with_measure([&](auto counted) -> cpp11::sexp {
    return cpp11::as_sexp(
        scanpd::diversity(in.g, counted, scanpd::edge_lengths(in.g), taxa, in.options));
  });
}

/// What each of the sites adds to the others.
inline cpp11::sexp contributions(const cpp11::list& request,
                                 const scanpd::note_callback& /*on_note*/) {
  const dataset in(request);
  const auto sites = sites_from(request["sites"]);
  std::vector<std::size_t> all(sites.size());
  std::iota(all.begin(), all.end(), std::size_t{0});
  const auto length = scanpd::edge_lengths(in.g);
  return in.with_measure([&](auto counted) {
    return column(scanpd::marginal_diversity(in.g, counted, length, sites, all, in.options),
                  [](const auto& change) { return change.diversity; });
  });
}

inline cpp11::sexp rank(const cpp11::list& request, const scanpd::note_callback& /*on_note*/) {
  const dataset in(request);
  const auto length = scanpd::edge_lengths(in.g);
  const auto rows = in.risks.empty() ? scanpd::rank_taxa(in.g, length, in.options)
                                     : scanpd::rank_taxa(in.g, length, in.risks.data(), in.options);
  return record({
      "taxon"_nm = column(rows, [](const auto& row) { return position_of(row.taxon); }),
      "distinctiveness"_nm = column(rows, [](const auto& row) { return row.distinctiveness; }),
      "ed2"_nm = column(rows, [](const auto& row) { return row.ed2; }),
      "edge2"_nm = column(rows, [](const auto& row) { return row.edge2; }),
  });
}

/// For each edge, its chance of counting for the taxa.
inline cpp11::sexp edge_chances(const cpp11::list& request,
                                const scanpd::note_callback& /*on_note*/) {
  const dataset in(request);
  const auto taxa = indices_from(request["taxa"]);
  const auto length = scanpd::edge_lengths(in.g);
  return in.with_measure([&](auto counted) -> cpp11::sexp {
    std::vector<double> chances(num_edges(in.g));
    for (const auto& entry : scanpd::edge_chances(in.g, counted, length, taxa, in.options))
      chances[get(boost::edge_index, in.g, entry.edge)] = entry.chance;
    return cpp11::as_sexp(chances);
  });
}

/// Where the program's drawings put each vertex, and the edge that it hangs from.
inline cpp11::sexp lay_out(const cpp11::list& request, const scanpd::note_callback& /*on_note*/) {
  using scanpd::detail::index_t;
  const graph g = graph_from(request["network"]);
  const scanpd::detail::instance<std::size_t, double> front(g, scanpd::all_paths,
                                                            scanpd::edge_lengths(g));
  const scanpd::detail::network_layout layout(front.copy.graph, front.input.length);
  const auto hangs_from = [&](index_t v) {
    const index_t e = layout.tree_edge[v];
    return e == scanpd::detail::none ? NA_INTEGER : position_of(front.copy.edge_position[e]);
  };
  return record({
      "depth"_nm = column(front.copy.id_at, [&](index_t v) { return layout.depth[v]; }),
      "row"_nm = column(front.copy.id_at, [&](index_t v) { return layout.row[v]; }),
      "tree_edge"_nm = column(front.copy.id_at, hangs_from),
  });
}

}  // namespace binding
