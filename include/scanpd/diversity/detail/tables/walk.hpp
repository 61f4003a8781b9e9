#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/circuit.hpp>
#include <scanpd/scanwidth/detail/rooted_tree.hpp>

namespace scanpd::detail {

/// Two tables become one over the union of their bags.
struct join_step {
  unsigned bits = 0;
  mask_t left_lacks = 0;  ///< Positions in the union that are not in the left bag.
  mask_t right_lacks = 0;
  std::span<const index_t> bag{};

  [[nodiscard]] mask_t shared() const {
    return ((mask_t{1} << bits) - 1) & ~left_lacks & ~right_lacks;
  }
};

/// A vertex leaves the bag, and its parents enter.
struct visit_step {
  index_t vertex = none;
  mask_t own_bit = 0;         ///< In the old bag; 0 for a leaf.
  bool starts_table = false;  ///< Nothing is below the vertex in the tree.
  unsigned bits = 0;
  mask_t added = 0;                     ///< Positions in the new bag that were not in the old.
  std::span<const mask_t> parent_bits;  ///< In the new bag, for each in-edge.
  std::span<const index_t> bag{};
};

/// Moves the bits of `mask` apart, to leave zeros at the positions in `holes`.
constexpr mask_t spread(mask_t mask, mask_t holes) {
  for (; holes != 0; holes &= holes - 1) mask += mask & ~((holes & (~holes + 1)) - 1);
  return mask;
}

/// Removes the position `bit`, which may be 0, from `mask`.
constexpr mask_t squeeze(mask_t mask, mask_t bit) {
  return (mask & (bit - 1)) | ((mask >> 1U) & ~(bit - 1));
}

/// A table on the stack of a walk.
struct stacked_table {
  std::size_t first_member;
  index_t owner;  ///< The vertex that will be visited with it.
  index_t joins = 0;
};

/// Walks a tree-extension, or one for each component, bottom-up, and tells a stack of tables what
/// to do.
///
/// `Tables` has `open()`, `join(step)`, `visit(step)` and `fits()`, which is asked after each step.
/// Bags are sorted, and bit i of a mask stands for member i.
template <class Tables>
class extension_walk {
 public:
  extension_walk(const dag& graph, Tables& tables) : graph_(graph), tables_(tables) {}

  /// Leaves one table, over the empty bag, or returns false at the first that does not fit.
  bool run(const rooted_tree& tree) {
    if (graph_.size() == 0) tables_.open();
    for (index_t i = graph_.size(); i-- > 0 && fits_;) {
      const index_t v = tree.preorder[i];
      if (tree.size[v] == 1) {
        stack_.push_back({members_.size(), v});
        tables_.open();
      }
      while (fits_ && has_pair(v)) join();
      if (fits_) visit(v, tree.size[v] == 1);
      fits_ = fits_ && tables_.fits();
      stack_.back().owner = tree.parent[v];
      stack_.back().joins = 0;
      // Narrow siblings pair up evenly, so that a polytomy does not become a deep chain.
      while (fits_ && has_pair(tree.parent[v]) && is_even_pair()) join();
    }
    while (fits_ && stack_.size() > 1) join();  // The trees of a forest.
    return fits_ && tables_.fits();
  }

 private:
  [[nodiscard]] std::span<const index_t> top_bag() const {
    return std::span(members_).subspan(stack_.back().first_member);
  }

  [[nodiscard]] bool has_pair(index_t owner) const {
    return stack_.size() > 1 && stack_.end()[-2].owner == owner;
  }

  [[nodiscard]] bool is_even_pair() const {
    const stacked_table& left = stack_.end()[-2];
    constexpr std::size_t narrow = 4;  // Members of both bags. Wider tables are not worth holding.
    return left.joins == stack_.back().joins && members_.size() - left.first_member <= narrow;
  }

  /// Replaces the members from `first` on by their union with those from `middle` on.
  join_step unite(std::size_t first, std::size_t middle) {
    if (middle == first + 1 && middle + 1 == members_.size() &&
        members_[first] == members_[middle]) {
      members_.pop_back();
      return {.bits = 1};
    }
    join_step step;
    std::array<index_t, 63> united;  // A mask has room for this many.
    for (std::size_t left = first, right = middle; left < middle || right < members_.size();) {
      if (step.bits == united.size()) {
        fits_ = false;
        return step;
      }
      const index_t in_left = left < middle ? members_[left] : none;
      const index_t in_right = right < members_.size() ? members_[right] : none;
      const mask_t bit = mask_t{1} << step.bits;
      united[step.bits++] = std::min(in_left, in_right);
      if (in_left <= in_right) ++left;
      if (in_right <= in_left) ++right;
      if (in_left > in_right) step.left_lacks |= bit;
      if (in_right > in_left) step.right_lacks |= bit;
    }
    members_.resize(first);
    for (const index_t i : indices(step.bits)) members_.push_back(united[i]);
    return step;
  }

  void join() {
    const std::size_t middle = stack_.back().first_member;
    stack_.pop_back();
    ++stack_.back().joins;
    join_step step = unite(stack_.back().first_member, middle);
    step.bag = top_bag();
    if (fits_) tables_.join(step);
    fits_ = fits_ && tables_.fits();
  }

  [[nodiscard]] std::vector<index_t>::iterator member(std::size_t at) {
    return members_.begin() + static_cast<std::ptrdiff_t>(at);
  }

  /// The usual case, without any search: the bag becomes the vertex's one parent.
  void visit_in_tree(index_t v, bool starts_table) {
    static constexpr std::array<mask_t, 1> only_bit{1};
    if (starts_table) members_.emplace_back();
    members_.back() = graph_.parents(v).front();
    tables_.visit({v, starts_table ? 0U : 1U, starts_table, 1, 1, only_bit, top_bag()});
  }

  void visit(index_t v, bool starts_table) {
    const std::size_t first = stack_.back().first_member;
    if (graph_.in_degree(v) == 1 &&
        (starts_table || (members_.size() == first + 1 && members_.back() == v))) {
      return visit_in_tree(v, starts_table);
    }
    const auto bit_at = [&](auto found) {
      return mask_t{1} << static_cast<unsigned>(found - member(first));
    };
    visit_step step;
    step.vertex = v;
    step.starts_table = starts_table;
    if (const auto own = std::find(member(first), members_.end(), v); own != members_.end()) {
      step.own_bit = bit_at(own);
      members_.erase(own);
    }
    const std::size_t middle = members_.size();
    for (const index_t parent : graph_.parents(v)) members_.push_back(parent);
    if (graph_.in_degree(v) > 1) {
      std::sort(member(middle), members_.end());
      members_.erase(std::unique(member(middle), members_.end()), members_.end());
    }
    const join_step united = unite(first, middle);
    if (!fits_) return;
    parent_bits_.clear();
    for (const index_t parent : graph_.parents(v)) {
      parent_bits_.push_back(bit_at(std::find(member(first), members_.end(), parent)));
    }
    step.bits = united.bits;
    step.added = united.left_lacks;
    step.parent_bits = parent_bits_;
    step.bag = top_bag();
    tables_.visit(step);
  }

  const dag& graph_;
  Tables& tables_;
  plain_vector<stacked_table> stack_;
  std::vector<index_t> members_;  ///< The bags of the tables on the stack, one after another.
  std::vector<mask_t> parent_bits_;
  bool fits_ = true;
};

}  // namespace scanpd::detail
