#pragma once

#include <scanpd/detail/measures/all_paths.hpp>
#include <scanpd/detail/measures/average_tree.hpp>
#include <scanpd/detail/measures/max_tree.hpp>
#include <scanpd/detail/measures/min_tree.hpp>
#include <scanpd/measure.hpp>

namespace scanpd::detail {

/// A measure without its map.
class measure_kind {
 public:
  constexpr measure_kind(measure counted) : counted_(counted) {}

  static constexpr measure_kind by_chance() {
    measure_kind kind = all_paths;
    kind.is_average_ = true;
    return kind;
  }

  /// Calls `action` with the rules of the measure. All else asks those, or their traits.
  template <class Action>
  constexpr auto with_rules(Action action) const {
    if (is_average_) return action(average_tree_rules{});
    if (counted_ == all_paths) return action(all_paths_rules{});
    if (counted_ == max_tree) return action(max_tree_rules{});
    return action(min_tree_rules{});
  }

 private:
  measure counted_;
  bool is_average_ = false;
};

constexpr measure_traits traits_of(measure_kind counted) {
  return counted.with_rules([](auto rules) { return decltype(rules)::traits; });
}

}  // namespace scanpd::detail
