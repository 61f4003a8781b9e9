#pragma once

#include <utility>
#include <vector>

#include <scanpd/diversity/detail/core/coverage_measure.hpp>

namespace scanpd::detail {

/// Sites as leaves below their taxa, by edges of length 0.
///
/// By itself it is all-paths: the measure of `of_taxa` if that is coverage, and else a bound on it.
template <class Value>
class site_problem : public problem<Value> {
 public:
  /// `held` lists the distinct taxa of each site. The sites are open and free at first.
  site_problem(const problem<Value>& taxa, const std::vector<std::vector<index_t>>& held)
      : problem<Value>(as_coverage(taxa)) {
    dag::builder parts;
    for (const index_t v : taxa.graph->vertices()) {
      for (const index_t parent : taxa.graph->parents(v)) parts.add_in_edge(parent);
      parts.finish_vertex();
      if (this->status[v] == choice::open) this->status[v] = choice::excluded;
    }
    for (const std::vector<index_t>& members : held) {
      parts.tails.insert(parts.tails.end(), members.begin(), members.end());
      parts.finish_vertex();
    }
    own_graph_ = dag(std::move(parts));
    this->graph = &own_graph_;
    this->of_taxa = &taxa;
    this->length.resize(own_graph_.edge_count());
    this->cost.assign(own_graph_.size(), 0);
    this->status.resize(own_graph_.size(), choice::open);
  }

  site_problem(const site_problem&) = delete;
  site_problem& operator=(const site_problem&) = delete;
  ~site_problem() = default;

 private:
  dag own_graph_;
};

}  // namespace scanpd::detail
