// What orders a graph, and what finds or checks a tree-extension, compiled once for those who
// define SCANPD_SEPARATE_COMPILATION.

#ifndef SCANPD_SEPARATE_COMPILATION
#error "Define SCANPD_SEPARATE_COMPILATION for this file, and for each file that includes scanpd."
#endif

#include <scanpd/ilp/scanwidth_program.hpp>
#include <scanpd/scanwidth/detail/search.hpp>
#include <scanpd/scanwidth/detail/validation.hpp>

// The definitions follow their declarations.
#include <scanpd/detail/impl/topological_sort.ipp>
#include <scanpd/ilp/impl/scanwidth_program.ipp>
#include <scanpd/scanwidth/impl/search.ipp>
#include <scanpd/scanwidth/impl/validation.ipp>
