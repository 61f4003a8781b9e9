#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/call/context.hpp>
#include <scanpd/diversity/detail/shrink/residue.hpp>

namespace scanpd::detail {

/// The call's context for a residue. A caller's tree-extension is carried over, by its order.
class residue_context : public context {
 public:
  template <class Value>
  residue_context(const context& whole, const residue<Value>& rest) : context(whole) {
    limits.add_to_bounds(static_cast<double>(rest.constant.value()));
    if (extension == nullptr) return;
    std::vector<index_t> order(rest.graph->size());
    std::iota(order.begin(), order.end(), index_t{0});
    const auto key = [&](index_t v) { return std::pair(extension->rank[rest.origin[v]], v); };
    std::sort(order.begin(), order.end(), [&](index_t a, index_t b) { return key(a) < key(b); });
    tree_ = rooted_tree(canonical_parents(*rest.graph, order));
    extension = &tree_;
  }

  residue_context(const residue_context&) = delete;
  residue_context& operator=(const residue_context&) = delete;
  ~residue_context() = default;

 private:
  rooted_tree tree_;
};

}  // namespace scanpd::detail
