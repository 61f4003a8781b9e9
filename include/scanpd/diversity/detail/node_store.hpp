#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/circuit.hpp>

namespace scanpd::detail {

/// Holds the contents of each node from when they are computed until their last use.
template <class Value, class Element>
class node_store {
 public:
  explicit node_store(const circuit<Value>& tables) : contents_(tables.size()) {
    std::vector<index_t> last_use(tables.size(), none);
    for (const index_t node : tables.inner_nodes()) {
      for (const auto& way : tables.terms_of(node)) last_use[way.left] = last_use[way.right] = node;
    }
    for (const auto& join : tables.joins) {  // A transform reads its operands at the first result.
      if (join.results.empty()) continue;
      for (const auto* side : {&join.left, &join.right}) {
        for (const auto& state : *side)
          last_use[state.node] = std::max(last_use[state.node], join.results[0].node);
      }
    }
    last_use[circuit<Value>::nothing] = none;
    freed_after_ = grouping(last_use, tables.size());
  }

  std::span<const Element> operator[](index_t node) const { return contents_[node]; }
  [[nodiscard]] std::size_t bytes() const { return elements_ * sizeof(Element); }

  void put(index_t node, std::vector<Element> contents) {
    elements_ += contents.capacity();
    contents_[node] = std::move(contents);
    for (const index_t used : freed_after_[node])
      elements_ -= std::exchange(contents_[used], {}).capacity();
  }

 private:
  std::vector<std::vector<Element>> contents_;
  grouping freed_after_;
  std::size_t elements_ = 0;
};

}  // namespace scanpd::detail
