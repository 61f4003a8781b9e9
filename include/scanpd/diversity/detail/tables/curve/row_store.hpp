#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/searching.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/tables/circuit.hpp>

namespace scanpd::detail {

/// Holds the row of each node, in one buffer, from when it is computed until its last use.
template <class Value, class Entry>
class row_store {
 public:
  explicit row_store(const circuit<Value>& tables) : rows_(tables.size()) {
    for (const index_t node : tables.inner_nodes()) {
      for (const auto& way : tables.terms_of(node))
        rows_[way.left].last_use = rows_[way.right].last_use = node;
    }
    rows_.back().last_use = rows_.front().last_use = none;
    for (const auto& join : tables.joins) {  // A transform reads its operands at the first result.
      if (join.results.empty()) continue;
      for (const auto* side : {&join.left, &join.right}) {
        for (const auto& state : *side)
          rows_[state.node].last_use = std::max(rows_[state.node].last_use, join.results[0].node);
      }
    }
  }

  std::span<const Entry> operator[](index_t node) const {
    return {buffer_.data() + rows_[node].first, rows_[node].size};
  }
  [[nodiscard]] std::size_t bytes() const { return buffer_.size() * sizeof(Entry); }

  /// Room for the row of the next node. It may move the other rows.
  std::span<Entry> add(index_t node, std::size_t size, const watchdog& limits) {
    if (end_ + size > buffer_.size()) make_room(node, size, limits);
    rows_[node].first = std::exchange(end_, end_ + size);
    rows_[node].size = size;
    held_.push_back(node);
    return {buffer_.data() + rows_[node].first, size};
  }

  /// Cuts the last row down to the entries from `first` up to `last`.
  void trim(index_t node, std::size_t first, std::size_t last) {
    end_ = rows_[node].first + last;
    rows_[node].first += first;
    rows_[node].size = last - first;
  }

 private:
  struct row {
    std::size_t first = 0;
    std::size_t size = 0;
    index_t last_use = 0;
  };

  /// Moves the rows that are still needed together, and grows the buffer if they fill half of it.
  void make_room(index_t next, std::size_t size, const watchdog& limits) {
    erase_where(held_, [&](index_t node) { return rows_[node].last_use < next; });
    end_ = 0;
    for (const index_t node : held_) {
      row& one = rows_[node];
      if (one.first != end_)
        std::copy(buffer_.data() + one.first, buffer_.data() + one.first + one.size,
                  buffer_.data() + end_);
      one.first = std::exchange(end_, end_ + one.size);
    }
    if (2 * (end_ + size) <= buffer_.size()) return;
    const std::size_t wanted = std::max<std::size_t>(3 * (end_ + size), 64);
    limits.check_memory((wanted + buffer_.size()) * sizeof(Entry));
    buffer_.resize(wanted);
  }

  std::vector<row> rows_;
  std::vector<index_t> held_;  ///< In the order of the buffer.
  std::vector<Entry> buffer_;
  std::size_t end_ = 0;
};

}  // namespace scanpd::detail
