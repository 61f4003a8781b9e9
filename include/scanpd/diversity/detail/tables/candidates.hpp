#pragma once

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <utility>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/tables/circuit.hpp>

namespace scanpd::detail {

/// The ways to reach the states of one table, until they are made into nodes.
template <class Value>
class candidate_list {
  using state = typename circuit<Value>::state;
  using term = typename circuit<Value>::term;

 public:
  void reserve(std::size_t count) { list_.reserve(count); }

  void add(mask_t mask, index_t a, index_t b, Value gain) {
    list_.push_back({mask, {std::max(a, b), std::min(a, b), gain}});
    all_masks_ |= mask;
  }

  template <class IsUnwanted>
  void erase_if(IsUnwanted is_unwanted) {
    erase_where(list_, [&](const candidate& entry) { return is_unwanted(entry.mask); });
  }

  /// Appends one state for each mask, and empties the list.
  void settle(circuit<Value>& out, plain_vector<state>& states, watchdog& limits) {
    // Narrow tables take linear time and give the first answer, so no limit interrupts them.
    constexpr std::size_t narrow = 256;
    if (list_.size() > narrow) limits.spend(16 * list_.size());
    sort_by_mask();
    for (std::size_t first = 0, last = 0; first < list_.size(); first = last) {
      const auto& [mask, way] = list_[first];
      while (last < list_.size() && list_[last].mask == mask) ++last;
      if (last == first + 1 && way.right == circuit<Value>::nothing) {
        states.push_back({mask, way.left, way.gain});  // A lone node needs no node above it.
        continue;
      }
      states.push_back({mask, out.size(), 0});
      for (std::size_t i = first; i < last; ++i) out.terms.push_back(list_[i].way);
      out.finish_node();
    }
    list_.clear();
    all_masks_ = 0;
  }

 private:
  struct candidate {
    mask_t mask;
    term way;
  };

  /// The part of the list that one mask gets, and how far it is filled.
  struct place {
    index_t next = 0;
    index_t end = 0;
  };

  /// The order is total, so that ties fall the same way with every standard library.
  void sort_by_mask() {
    const auto by_mask = [](const candidate& a, const candidate& b) { return a.mask < b.mask; };
    if (std::is_sorted(list_.begin(), list_.end(), by_mask)) return;
    // A counting sort pays only if the masks are fairly dense.
    constexpr std::size_t masks_per_candidate = 16;
    if (all_masks_ > masks_per_candidate * list_.size()) {
      return std::sort(list_.begin(), list_.end(), [](const candidate& a, const candidate& b) {
        return std::tie(a.mask, a.way.left, a.way.right, a.way.gain) <
               std::tie(b.mask, b.way.left, b.way.right, b.way.gain);
      });
    }

    // It sorts in place, since touching a second buffer would take longer than the sort.
    places_.assign(static_cast<std::size_t>(all_masks_) + 1, {});
    for (const candidate& entry : list_) ++place_of(entry).end;
    index_t placed = 0;
    for (place& range : places_) {
      range = {placed, placed + range.end};
      placed = range.end;
    }
    for (place& range : places_) {
      while (range.next < range.end) {
        candidate& entry = list_[range.next];
        std::swap(entry, list_[place_of(entry).next++]);
      }
    }
  }

  place& place_of(const candidate& entry) { return places_[static_cast<std::size_t>(entry.mask)]; }

  plain_vector<candidate> list_;
  plain_vector<place> places_;  ///< For each mask.
  mask_t all_masks_ = 0;
};

}  // namespace scanpd::detail
