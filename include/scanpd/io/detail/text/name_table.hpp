#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/linkage.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

struct name_slot {
  std::uint32_t hash = 0;
  index_t id = none;
};

/// The first free slot from where `hash` points, or the first on the way that `fits`.
template <class Fits>
std::size_t probe(const plain_vector<name_slot>& slots, std::uint32_t hash, Fits fits) {
  const std::size_t mask = slots.size() - 1;
  std::size_t at = hash & mask;
  while (slots[at].id != none && !fits(slots[at])) at = (at + 1) & mask;
  return at;
}

/// Moves the slots to an array with room for `count` names.
SCANPD_DETAIL_SHARED inline void reserve_slots(plain_vector<name_slot>& slots, std::size_t count) {
  plain_vector<name_slot> larger(std::bit_ceil(count + count / 2 + 2));
  for (const name_slot& one : slots) {
    if (one.id != none) larger[probe(larger, one.hash, [](name_slot) { return false; })] = one;
  }
  slots.swap(larger);
}

/// Finds numbers by their names, which it does not store. It is one flat array, since a node for
/// each of a million names takes longer than reading them.
template <class NameOf>
class name_table {
 public:
  NameOf name_of;  ///< Gives the name of a number.

  /// It grows past `expected` names if it must.
  name_table(std::size_t expected, NameOf names) : name_of(std::move(names)) {
    if (expected > 0) reserve_slots(slots_, expected);
  }

  /// `none` if no number has the name.
  [[nodiscard]] index_t find(std::string_view name) const {
    return slots_.empty() ? none : slots_[place_of(name, hash_of(name))].id;
  }

  /// The number that has the name: `id`, unless another came first.
  index_t insert(std::string_view name, index_t id) {
    if (4 * (count_ + 1) > 3 * slots_.size()) reserve_slots(slots_, count_ + 1);
    const std::uint32_t hash = hash_of(name);
    name_slot& found = slots_[place_of(name, hash)];
    if (found.id != none) return found.id;
    found = {hash, id};
    ++count_;
    return id;
  }

  /// Starts to fetch where a name would be, some lookups ahead of its own.
  void prefetch([[maybe_unused]] std::string_view name) const {
#ifdef __GNUC__
    if (!slots_.empty()) __builtin_prefetch(&slots_[hash_of(name) & (slots_.size() - 1)]);
#endif
  }

 private:
  static std::uint32_t hash_of(std::string_view name) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
  }

  [[nodiscard]] std::size_t place_of(std::string_view name, std::uint32_t hash) const {
    return probe(slots_, hash,
                 [&](name_slot one) { return one.hash == hash && name_of(one.id) == name; });
  }

  plain_vector<name_slot> slots_;  ///< A power of two of them, or none until a name comes.
  std::size_t count_ = 0;
};

}  // namespace scanpd::detail
