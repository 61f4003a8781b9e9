#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include <scanpd/detail/index.hpp>

namespace scanpd::detail {

/// Lists of numbers, one after another in one array.
class incidence {
 public:
  void add(index_t entry) { entries_.push_back(entry); }
  void finish_list() { first_.push_back(entries_.size()); }
  void add_list(std::span<const index_t> list) {
    entries_.insert(entries_.end(), list.begin(), list.end());
    finish_list();
  }

  void drop_unfinished() { entries_.resize(first_.back()); }
  void reserve(std::size_t entries) { entries_.reserve(entries); }

  [[nodiscard]] index_t size() const { return count_of(first_) - 1; }
  [[nodiscard]] std::size_t entries() const { return entries_.size(); }
  [[nodiscard]] std::span<const index_t> unfinished() const {
    return std::span(entries_).subspan(first_.back());
  }
  std::span<const index_t> operator[](index_t list) const {
    return {entries_.data() + first_[list], entries_.data() + first_[list + 1]};
  }

  /// For each number below `count`, the lists that hold it, in rising order.
  [[nodiscard]] incidence transposed(index_t count) const {
    incidence other;
    other.first_.assign(std::size_t{count} + 1, 0);
    for (const index_t entry : entries_) ++other.first_[entry];
    std::partial_sum(other.first_.begin(), other.first_.end(), other.first_.begin());
    other.entries_.resize(entries_.size());
    for (index_t list = size(); list-- > 0;) {
      for (const index_t entry : (*this)[list]) other.entries_[--other.first_[entry]] = list;
    }
    return other;
  }

 private:
  std::vector<std::size_t> first_{0};
  std::vector<index_t> entries_;
};

}  // namespace scanpd::detail
