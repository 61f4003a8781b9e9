// The readers and writers, compiled once for those who define SCANPD_SEPARATE_COMPILATION.

#ifndef SCANPD_SEPARATE_COMPILATION
#error "Define SCANPD_SEPARATE_COMPILATION for this file, and for each file that includes scanpd."
#endif

#include <scanpd/io.hpp>
#include <scanpd/io/impl/csv.ipp>
#include <scanpd/io/impl/curve_svg.ipp>
#include <scanpd/io/impl/network_svg.ipp>
#include <scanpd/io/impl/newick_writer.ipp>
#include <scanpd/io/impl/ranks_svg.ipp>
#include <scanpd/io/impl/read_costs.ipp>
#include <scanpd/io/impl/read_file.ipp>
#include <scanpd/io/impl/read_network.ipp>
#include <scanpd/io/impl/read_risks.ipp>
#include <scanpd/io/impl/read_sites.ipp>
#include <scanpd/io/impl/read_taxa.ipp>

namespace scanpd::detail {

template network graph_of(raw_network);
template compact_network graph_of(raw_network);

template std::string write_newick(const network&);
template std::string write_newick(const compact_network&);

template std::string draw_network(const network&, const network_svg_options&);
template std::string draw_network(const compact_network&, const compact_network_svg_options&);

}  // namespace scanpd::detail
