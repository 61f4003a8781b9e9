#pragma once

// Products of a coverage matrix with vectors that are mostly 0, shared among threads.
//
// Each thread takes a range of the result, and from each list the part in that range. So each sum
// is made by one thread, in the same order however many there are, and the results do not depend on
// their number.

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/parallel.hpp>
#include <scanpd/diversity/detail/core/context.hpp>
#include <scanpd/diversity/detail/solvers/coverage/coverage_matrix.hpp>

namespace scanpd::detail {

class matrix_products {
  struct nothing {
    void operator()(std::size_t /*first*/, std::size_t /*last*/) const {}
  };

 public:
  /// It puts the matrix's lists in rising order.
  SCANPD_DETAIL_COLD matrix_products(coverage_matrix& matrix, context& call)
      : matrix_(in_order(matrix)),
        limits_(call.limits),
        threads_(std::min<std::size_t>(thread_count(call.threads),
                                       matrix.entries() / call.tuning.entries_per_thread + 1)),
        to_items_(share_out(matrix.items_of, matrix.elements_of)),
        to_elements_(share_out(matrix.elements_of, matrix.items_of)),
        nonzero_(std::size_t{std::max(matrix.items(), matrix.elements())} + 1) {}

  /// So many are worth starting.
  [[nodiscard]] std::size_t threads() const { return threads_; }

  /// Where the amounts of the last product were not 0.
  [[nodiscard]] std::span<const index_t> nonzero() const { return {nonzero_.data(), count_}; }

  /// Calls `work(first, last)` for each range of the items, side by side.
  template <class Work>
  void for_items(thread_team& team, Work work) const {
    team.run(
        threads_, [&](std::size_t part) { work(to_items_.ends[part], to_items_.ends[part + 1]); },
        [] {});
  }

  /// Adds each element's amount, times the share, to the sum of each of its items. The thread that
  /// has finished a range of the sums goes on with `then(first, last)`.
  template <class Then = nothing>
  void add_to_items(thread_team& team, std::span<double> sums, std::span<const double> amounts,
                    Then then = {}) {
    multiply(team, matrix_.items_of, to_items_, sums, amounts, then);
  }

  /// The same from items to elements.
  template <class Then = nothing>
  void add_to_elements(thread_team& team, std::span<double> sums, std::span<const double> amounts,
                       Then then = {}) {
    multiply(team, matrix_.elements_of, to_elements_, sums, amounts, then);
  }

 private:
  /// How one direction of the products is shared out.
  struct partition {
    std::vector<index_t> ends{0};  ///< Of each thread's range of the sums.
    /// For each end and each list, how many of its entries lie before that end. Searching for those
    /// would take longer than a short list does.
    std::vector<index_t> cuts{};
  };

  /// Transposing back sorts the lists, in linear time.
  SCANPD_DETAIL_COLD static const coverage_matrix& in_order(coverage_matrix& matrix) {
    for (const index_t e : indices(matrix.elements())) {
      if (std::is_sorted(matrix.items_of[e].begin(), matrix.items_of[e].end())) continue;
      matrix.items_of = {};
      matrix.items_of = matrix.elements_of.transposed(matrix.elements());
      break;
    }
    return matrix;
  }

  /// The ranges have about as many entries each. `transposed` has the lists of the sums.
  [[nodiscard]] SCANPD_DETAIL_COLD partition share_out(const incidence& lists,
                                                       const incidence& transposed) const {
    partition parts;
    std::size_t entries = 0;
    for (const index_t k : indices(transposed.size())) {
      if (entries * threads_ > parts.ends.size() * lists.entries()) parts.ends.push_back(k);
      entries += transposed[k].size();
    }
    while (parts.ends.size() <= threads_) parts.ends.push_back(transposed.size());
    for (const index_t end : parts.ends) {
      for (const index_t k : indices(lists.size())) {
        const std::span<const index_t> list = lists[k];
        const bool is_last = end == transposed.size();
        const auto cut =
            end == 0 ? list.begin()
                     : (is_last ? list.end() : std::lower_bound(list.begin(), list.end(), end));
        parts.cuts.push_back(static_cast<index_t>(cut - list.begin()));
      }
    }
    return parts;
  }

  template <class Then>
  void multiply(thread_team& team, const incidence& lists, const partition& parts,
                std::span<double> sums, std::span<const double> amounts, Then then) {
    find_nonzero(lists, amounts);
    team.run(
        threads_,
        [&](std::size_t part) {
          spread(lists, std::span(parts.cuts).subspan(part * lists.size()), amounts, sums);
          then(parts.ends[part], parts.ends[part + 1]);
        },
        [] {});
  }

  /// It also counts the product's steps.
  SCANPD_DETAIL_SHARED void find_nonzero(const incidence& lists, std::span<const double> amounts) {
    std::size_t count = 0;
    // The loop has no branch, since a processor could not predict one.
    for (const index_t k : indices(amounts.size())) {
      nonzero_[count] = k;
      count += amounts[k] != 0 ? 1U : 0U;
    }
    count_ = count;
    std::size_t steps = 4 * amounts.size();
    for (const index_t k : nonzero()) steps += lists[k].size();
    limits_.spend(steps);
  }

  /// `cuts` begins with those of the range's start.
  SCANPD_DETAIL_SHARED void spread(const incidence& lists, std::span<const index_t> cuts,
                                   std::span<const double> amounts, std::span<double> sums) const {
    for (const index_t k : nonzero())
      lists.add_to(sums, lists[k].subspan(cuts[k], cuts[lists.size() + k] - cuts[k]), amounts[k]);
  }

  const coverage_matrix& matrix_;
  watchdog& limits_;
  std::size_t threads_;
  partition to_items_, to_elements_;
  std::vector<index_t> nonzero_;
  std::size_t count_ = 0;
};

}  // namespace scanpd::detail
