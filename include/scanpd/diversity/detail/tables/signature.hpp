#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <tuple>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/tables/walk.hpp>

namespace scanpd::detail {

/// The two steps of the dynamic program on one signature, as measures/traits.hpp describes it.
template <class Value, class Rules>
class signature_maker {
 public:
  using entry = weighted_subset<Value>;
  using signature = std::span<const entry>;

  static constexpr entry empty{0, Rules::certain};

  plain_vector<entry> made;  ///< By the last step.
  /// The weight with which the last visit took its vertex, if it did.
  Value reach = 0;
  /// The most roundings that any step has added to a weight, since this was last set to 0.
  std::size_t roundings = 0;

  /// Returns what the step adds to the value.
  Value join(signature left, signature right, const join_step& step) {
    made.clear();
    for (const entry& a : left) {
      const mask_t mask = spread(a.mask, step.left_lacks);
      for (const entry& b : right)
        made.push_back({mask | spread(b.mask, step.right_lacks), Rules::both(a.weight, b.weight)});
    }
    return finish(0);
  }

  /// A taxon is taken if it `is_chosen`, and any other vertex if it has a taken child.
  Value visit(signature below, const visit_step& step, const problem<Value>& input,
              bool is_chosen) {
    const auto takes = [&](const entry& one) {
      return is_chosen || (one.mask & step.own_bit) != 0;
    };
    const index_t v = step.vertex;
    const Value gain = input.most_gain(v);
    // What all entries gain is kept out of the weights, where its rounding would make equal
    // signatures differ.
    const Value sure = all_of(below, takes) ? gain : 0;
    made.clear();
    std::size_t taken = 0;
    for (const entry& one : below) {
      const mask_t mask = spread(squeeze(one.mask, step.own_bit), step.added);
      if (!takes(one)) {
        made.push_back({mask, one.weight});
        continue;
      }
      reach = taken++ == 0 ? one.weight : Rules::either(reach, one.weight);
      const auto take = [&](mask_t parent, Value length, double chance) {
        if (chance == 0) return;
        const auto weight = static_cast<Value>(Rules::weight_of(length - sure, chance));
        made.push_back({mask | parent, Rules::both(one.weight, weight)});
      };
      if (step.parent_bits.empty()) take(0, gain, 1);
      for (const index_t i : indices(step.parent_bits.size())) {
        const index_t e = input.graph->in_edges(v).front() + i;
        take(step.parent_bits[i], input.length[e], input.chance_of(e));
      }
    }
    if (taken == 0) reach = 0;
    if (taken == below.size()) reach = Rules::certain;
    roundings = std::max(roundings, taken);
    return sure + finish(gain - sure);
  }

 private:
  /// Merges the entries of each subset, in a fixed order, so that equal signatures round alike.
  Value finish(Value gain) {
    if (made.size() > 1) {
      std::sort(made.begin(), made.end(), [](const entry& a, const entry& b) {
        return std::tie(a.mask, a.weight) < std::tie(b.mask, b.weight);
      });
      std::size_t last = 0;
      for (std::size_t next = 1, merged = 1; next < made.size(); ++next) {
        if (made[next].mask == made[last].mask) {
          made[last].weight = Rules::either(made[last].weight, made[next].weight);
          roundings = std::max(roundings, ++merged);
        } else {
          made[++last] = made[next];
          merged = 1;
        }
      }
      made.resize(last + 1);
    }
    return Rules::take_out(made, reach, gain);
  }
};

}  // namespace scanpd::detail
