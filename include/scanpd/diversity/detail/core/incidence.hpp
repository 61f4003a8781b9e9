#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include <scanpd/detail/index.hpp>
#include <scanpd/detail/plain_vector.hpp>

namespace scanpd::detail {

/// Lists of numbers, one after another in one array. Each entry has a *share*, which is 1 unless
/// all lists are given with shares.
class incidence {
 public:
  void add(index_t entry) { entries_.push_back(entry); }
  void finish_list() { first_.push_back(entries_.size()); }
  void add_list(std::span<const index_t> list, std::span<const double> shares = {}) {
    entries_.insert(entries_.end(), list.begin(), list.end());
    shares_.append(shares);
    finish_list();
  }

  void drop_unfinished() { entries_.resize(first_.back()); }
  void reserve(std::size_t entries) { entries_.reserve(entries); }

  [[nodiscard]] index_t size() const { return count_of(first_) - 1; }
  [[nodiscard]] std::size_t entries() const { return entries_.size(); }
  [[nodiscard]] bool has_shares() const { return !shares_.empty(); }
  [[nodiscard]] std::size_t bytes() const {
    return sizeof(index_t) * entries_.size() + sizeof(double) * shares_.size();
  }
  [[nodiscard]] std::span<const index_t> unfinished() const {
    return std::span(entries_).subspan(first_.back());
  }
  std::span<const index_t> operator[](index_t list) const {
    return {entries_.data() + first_[list], entries_.data() + first_[list + 1]};
  }

  /// They are empty if all are 1.
  [[nodiscard]] std::span<const double> shares(index_t list) const {
    if (!has_shares()) return {};
    return {shares_.data() + first_[list], shares_.data() + first_[list + 1]};
  }

  /// Calls `visit(entry, share)` for each entry of a list.
  template <class Visit>
  void for_each(index_t list, Visit visit) const {
    // A stride of 0 repeats the 1, so that one loop serves both cases.
    static constexpr double whole = 1;
    const std::size_t stride = has_shares() ? 1 : 0;
    const double* share = has_shares() ? shares_.data() + first_[list] : &whole;
    for (const index_t entry : (*this)[list]) {
      visit(entry, *share);
      share += stride;
    }
  }

  /// Adds `amount`, times its share, to the sum of each entry of a list.
  void add_to(std::span<double> sums, index_t list, double amount) const {
    add_to(sums, (*this)[list], amount);
  }

  /// The same for a `part` of a list, which must be a view of this object.
  SCANPD_DETAIL_SHARED void add_to(std::span<double> sums, std::span<const index_t> part,
                                   double amount) const {
    if (!has_shares()) {
      for (const index_t entry : part) sums[entry] += amount;
      return;
    }
    const double* share = shares_.data() + (part.data() - entries_.data());
    for (const index_t entry : part) sums[entry] += amount * *share++;
  }

  /// For each number below `count`, the lists that hold it, in rising order.
  [[nodiscard]] SCANPD_DETAIL_SHARED incidence transposed(index_t count) const {
    incidence other;
    other.first_.assign(std::size_t{count} + 1, 0);
    for (const index_t entry : entries_) ++other.first_[entry];
    std::partial_sum(other.first_.begin(), other.first_.end(), other.first_.begin());
    other.entries_.resize(entries_.size());
    other.shares_.resize(shares_.size());
    for (index_t list = size(); list-- > 0;) {
      for_each(list, [&](index_t entry, double share) {
        const std::size_t at = --other.first_[entry];
        other.entries_[at] = list;
        if (has_shares()) other.shares_[at] = share;
      });
    }
    return other;
  }

 private:
  std::vector<std::size_t> first_{0};
  std::vector<index_t> entries_;
  plain_vector<double> shares_;
};

}  // namespace scanpd::detail
