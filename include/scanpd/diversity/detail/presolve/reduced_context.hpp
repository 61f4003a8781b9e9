#pragma once

#include <vector>

#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/presolve/reduced_problem.hpp>

namespace scanpd::detail {

/// The call's context for a reduced problem. A caller's tree-extension is carried over, by its
/// order.
class reduced_context : public context {
 public:
  template <class Value>
  reduced_context(const context& whole, const reduced_problem<Value>& reduced) : context(whole) {
    if (extension == nullptr) return;
    std::vector<sort_key> keys;
    for (const index_t v : reduced.graph->vertices())
      keys.push_back({static_cast<double>(extension->rank[reduced.origin[v]]), 0, v});
    sort_by_key(keys);
    std::vector<index_t> order(keys.size());
    for (const index_t i : indices(keys.size())) order[i] = keys[i].index;

    tree_ = rooted_tree(canonical_parents(*reduced.graph, order));
    extension = &tree_;
  }

  reduced_context(const reduced_context&) = delete;
  reduced_context& operator=(const reduced_context&) = delete;
  ~reduced_context() = default;

 private:
  rooted_tree tree_;
};

}  // namespace scanpd::detail
