#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/walk.hpp>

namespace scanpd::detail {

/// A join tries all pairs of states if its bags share at most this many vertices.
inline constexpr int few_shared_bits = 2;

/// Tables that only bound their own size, so that too large a circuit is refused unallocated.
template <class Value>
class size_estimate {
 public:
  size_estimate(const problem<Value>& input, const watchdog& dog) : input_(input), dog_(dog) {}

  double terms = 1;
  double nodes = 1;
  double busiest_step = 0;  ///< The most terms that one step makes.

  void open() { states_.push_back(1); }

  void join(const join_step& step) {
    const double right = states_.back();
    states_.pop_back();
    const double pairs = states_.back() * right;
    const int shared = std::popcount(step.shared());
    double splits = subsets(step.bits);
    for (int i = 0; i < shared; ++i) splits *= shared <= few_shared_bits ? 2 : 1.5;
    if (shared > few_shared_bits) {  // Merged halves of the right table add nodes and terms.
      splits = std::min(pairs, 2 * splits);
      terms += splits / 2;
      nodes += splits / 4;
    }
    if (shared == 1 && pairs > 8) terms += 2, ++nodes;  // A pendant subtree, taken or not.
    settle(std::min(pairs, splits), step.bits, true);
  }

  void visit(const visit_step& step) {
    const double ways = input_.counted == all_paths || step.parent_bits.empty()
                            ? 1
                            : static_cast<double>(step.parent_bits.size());
    double candidates = states_.back() * ways;
    if (step.own_bit == 0) {
      const choice status = input_.status[step.vertex];
      candidates = status == choice::excluded ? states_.back()
                   : status == choice::open   ? candidates + states_.back()
                                              : candidates;
    }
    settle(candidates, step.bits, step.bits > 1 || candidates > 2 || ways > 1 || step.added == 0);
  }

  [[nodiscard]] bool fits() const {
    constexpr double per_term = sizeof(typename circuit<Value>::term);
    constexpr double per_node = 80;  // What the passes keep for each.
    return terms < 0x1p31 &&
           dog_.has_room(per_term * (terms + 4 * busiest_step) + per_node * nodes);
  }

 private:
  static double subsets(unsigned bits) { return static_cast<double>(mask_t{1} << bits); }

  void settle(double candidates, unsigned bits, bool makes_nodes) {
    states_.back() = std::min(candidates, subsets(bits));
    if (!makes_nodes) return;
    terms += candidates;
    nodes += states_.back();
    busiest_step = std::max(busiest_step, candidates);
  }

  const problem<Value>& input_;
  const watchdog& dog_;
  std::vector<double> states_;
};

}  // namespace scanpd::detail
