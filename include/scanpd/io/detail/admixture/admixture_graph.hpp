#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/admixture/words.hpp>
#include <scanpd/io/detail/front/raw_network.hpp>
#include <scanpd/io/detail/text/name_map.hpp>
#include <scanpd/io/detail/text/text.hpp>

namespace scanpd::detail {

/// qpGraph's model, in either of its files: drift and admixture edges between vertices with ids,
/// some of which carry the label of a population.
class admixture_graph {
 public:
  index_t vertex(const placed_word& id) {
    const auto [v, is_new] = ids_.insert(id.text);
    if (is_new) {
      raw_.vertices.push_back({std::string(id.text), id.offset});
      states_.push_back({});
      check_item_count(states_.size(), "vertices");
    }
    return v;
  }

  [[nodiscard]] bool has(std::string_view id) const { return ids_.contains(id); }

  void add_drift(index_t tail, index_t head, std::optional<double> length, std::size_t offset) {
    add({tail, head, length, offset});
  }

  void add_admixture(index_t tail, index_t head, std::optional<double> share, std::size_t offset) {
    add({tail, head, 0.0, offset, share});
    ++raw_.implied_lengths;
  }

  SCANPD_DETAIL_COLD void label(index_t v, std::string population, std::size_t offset) {
    if (states_[v].is_labelled && raw_.vertices[v].name != population) {
      throw fault(offset, {"one vertex has two labels, ", excerpt(raw_.vertices[v].name), " and ",
                           excerpt(population)});
    }
    states_[v].is_labelled = true;
    raw_.vertices[v] = {std::move(population), offset};
  }

  SCANPD_DETAIL_COLD raw_network finish(const note_callback& on_note) && {
    if (raw_.edges.empty()) throw fault(nowhere, "the graph has no edge");
    std::vector<index_t> ancestors;
    for (const index_t v : indices(states_.size())) {
      const raw_network::vertex& one = raw_.vertices[v];
      if (!states_[v].has_parent && !states_[v].has_child)
        throw fault(one.offset, {"the vertex ", excerpt(one.name), " is on no edge"});
      if (states_[v].is_labelled && states_[v].has_child) ancestors.push_back(v);
    }
    if (!ancestors.empty()) {
      tell(on_note, {counted(ancestors.size(), "population has children, and is no taxon",
                             "populations have children, and are no taxa"),
                     "; first ", excerpt(raw_.vertices[ancestors[0]].name)});
    }
    return std::move(raw_);
  }

 private:
  struct state {
    bool has_parent = false;
    bool has_child = false;
    bool is_labelled = false;
  };

  void add(const raw_network::edge& e) {
    raw_.edges.push_back(e);
    states_[e.tail].has_child = states_[e.head].has_parent = true;
    check_item_count(raw_.edges.size(), "edges in one network");
  }

  raw_network raw_;
  plain_vector<state> states_;
  name_set ids_;
};

}  // namespace scanpd::detail
