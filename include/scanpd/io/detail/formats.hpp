#pragma once

#include <array>

#include <scanpd/io/detail/admixture/qpgraph.hpp>
#include <scanpd/io/detail/admixture/qpgraph_dot.hpp>
#include <scanpd/io/detail/admixture/treemix_pair.hpp>
#include <scanpd/io/detail/admixture/treemix_treeout.hpp>
#include <scanpd/io/detail/documents/jplace.hpp>
#include <scanpd/io/detail/documents/nexml.hpp>
#include <scanpd/io/detail/documents/phyloxml.hpp>
#include <scanpd/io/detail/edge_lists/edge_list.hpp>
#include <scanpd/io/detail/logs/bpp.hpp>
#include <scanpd/io/detail/logs/phylonet.hpp>
#include <scanpd/io/detail/logs/revbayes.hpp>
#include <scanpd/io/detail/newick/newick_scanner.hpp>
#include <scanpd/io/detail/newick/nexus_scanner.hpp>

namespace scanpd::detail {

/// In the order in which they are asked. Quoted Newick comes first, because a quoted name may hold
/// the words by which any other format is recognized. Other Newick passes over prose, so each
/// format that holds Newick comes before it. The last takes what is left, or says that it is in no
/// format.
inline constexpr auto network_formats = std::to_array<network_format>({
    read_quoted_newick,
    read_phyloxml,
    read_nexml,
    refuse_other_xml,
    read_jplace,
    read_qpgraph_dot,
    read_qpgraph,
    read_treemix_pair,
    read_treemix_treeout,
    read_nexus,
    read_phylonet_log,
    read_bpp,
    read_revbayes_trace,
    read_newick,
    read_edge_list,
});

inline network_entries find_networks(const network_source& source) {
  network_entries found;
  for (const network_format format : network_formats) {
    if (found.empty()) found = format(source);
  }
  return found;
}

}  // namespace scanpd::detail
