#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iterator>
#include <limits>
#include <span>
#include <utility>

#include <scanpd/convolution/detail/dispatch.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/rounding.hpp>
#include <scanpd/diversity/detail/core/context.hpp>

namespace scanpd::detail {

/// A (max, +) convolution that skips the pairs which the rows' concave envelopes rule out.
///
/// Rows are nearly concave. At a slope that touches both envelopes, each entry has a reduced cost,
/// and a pair's sum is a common line less both reduced costs. The pairs near the touching points
/// give a block of results a first value. Only entries whose reduced cost is below the block's
/// greatest distance from the line can improve on that, and the envelopes confine those to one
/// interval.
template <class Value>
class concave_join {
  using offset = std::ptrdiff_t;

 public:
  concave_join(const max_plus_job<Value>& job, rounding<Value> sums)
      : job_(job), sums_(sums), a_(job.shorter), b_(job.longer) {
    corner at{0, 0, 0};
    while (at.a + 1 < a_.corners.size() || at.b + 1 < b_.corners.size()) {
      const double along_a = a_.slope_after(at.a);
      const double along_b = b_.slope_after(at.b);
      at.slope = std::max(along_a, along_b);
      path_.push_back(at);
      std::size_t& steeper = along_a >= along_b ? at.a : at.b;
      ++steeper;
    }
    path_.push_back(at);
  }

  /// Raises the results from `first` up to `last`. Blocks lie at fixed places, so that no result
  /// depends on how the work is shared.
  void run(offset first, offset last) const {
    for (; first < last; first += block) run_block(first, std::min(first + block, last));
  }

 private:
  static constexpr offset block = 128;  ///< Of results that share a slope.
  /// A first value takes this many entries on each side of a touching point.
  static constexpr offset reach = 16;

  struct envelope {
    std::span<const Value> row;
    plain_vector<offset> corners;

    explicit envelope(std::span<const Value> values) : row(values) {
      for (offset i = 0; i < std::ssize(row); ++i) {
        while (corners.size() > 1 && is_below(corners.end()[-2], corners.back(), i))
          corners.pop_back();
        corners.push_back(i);
      }
    }

    [[nodiscard]] double rise(offset from, offset to) const {
      return static_cast<double>(row.data()[to] - row.data()[from]);
    }

    [[nodiscard]] bool is_below(offset before, offset at, offset after) const {
      return rise(before, at) * static_cast<double>(after - at) <
             rise(at, after) * static_cast<double>(at - before);
    }

    [[nodiscard]] double slope_after(std::size_t k) const {
      if (k + 1 == corners.size()) return -std::numeric_limits<double>::infinity();
      return rise(corners[k], corners[k + 1]) / static_cast<double>(corners[k + 1] - corners[k]);
    }

    /// No entry outside this interval has a reduced cost of at most `most`, at corner `k` and
    /// `slope`.
    [[nodiscard]] std::pair<offset, offset> within(std::size_t k, double slope, double most) const {
      const auto is_near = [&](offset i) {
        return slope * static_cast<double>(i - corners[k]) - rise(corners[k], i) <= most;
      };
      const auto middle = corners.begin() + static_cast<offset>(k);
      const auto first = std::partition_point(corners.begin(), middle, std::not_fn(is_near));
      const auto last = std::partition_point(middle, corners.end(), is_near);
      return {first == corners.begin() ? 0 : first[-1],
              last == corners.end() ? corners.back() : *last};
    }
  };

  /// A corner of the results' envelope: one of each row's, and a slope that touches both.
  struct corner {
    std::size_t a;
    std::size_t b;
    double slope;
  };

  [[nodiscard]] offset place_of(const corner& at) const {
    return a_.corners[at.a] + b_.corners[at.b];
  }

  /// The last corner at or before `place`.
  [[nodiscard]] const corner* corner_at(offset place) const {
    return &std::partition_point(path_.begin() + 1, path_.end(),
                                 [&](const corner& at) { return place_of(at) <= place; })[-1];
  }

  void run_block(offset first, offset last) const {
    const offset from = std::max<offset>(first + job_.first, 0);
    const offset to = std::min(last + job_.first, place_of(path_.back()) + 1);
    if (from >= to) return;
    // Where the envelopes would take the entry of the first row from.
    const auto share_of_a = [&](offset place) {
      const corner* const at = corner_at(place);
      return at != &path_.back() && at[1].a > at->a ? place - b_.corners[at->b] : a_.corners[at->a];
    };
    const offset near_first = share_of_a(from) - reach;
    const offset near_last = share_of_a(to - 1) + reach + 1;
    relax(from, to, near_first, near_last);

    const corner& middle = *corner_at((from + to) / 2);
    const double top = static_cast<double>(job_.shorter.data()[a_.corners[middle.a]]) +
                       static_cast<double>(job_.longer.data()[b_.corners[middle.b]]) +
                       static_cast<double>(job_.gain);
    double most = std::numeric_limits<double>::lowest();
    for (offset place = from; place < to; ++place) {
      const double line = top + middle.slope * static_cast<double>(place - place_of(middle));
      most = std::max(most, line - static_cast<double>(job_.out.data()[place - job_.first]));
    }
    const double size = std::abs(top) + std::abs(static_cast<double>(job_.gain)) +
                        std::abs(middle.slope) * static_cast<double>(place_of(path_.back())) +
                        std::abs(a_.rise(0, a_.corners.back())) +
                        std::abs(b_.rise(0, b_.corners.back()));
    most += sums_.noise(size) - (sums_.exact ? 1 : 0);  // A whole sum improves by 1, or not at all.
    if (most < 0) return;
    const auto [a_first, a_last] = a_.within(middle.a, middle.slope, most);
    const auto [b_first, b_last] = b_.within(middle.b, middle.slope, most);
    relax(from, to, std::max(a_first, from - b_last), near_first);
    relax(from, to, near_last, std::min(a_last + 1, to - b_first));
  }

  /// The results from `from` to `to`, by the first row's entries from `first` to `last`.
  void relax(offset from, offset to, offset first, offset last) const {
    first = std::max<offset>(first, 0);
    last = std::min(last, std::ssize(job_.shorter));
    if (first >= last) return;
    const auto part = [](auto row, offset begin, offset end) {
      return row.subspan(static_cast<std::size_t>(begin), static_cast<std::size_t>(end - begin));
    };
    run_max_plus<Value>({part(job_.shorter, first, last), job_.longer, job_.gain, job_.padding,
                         part(job_.out, from - job_.first, to - job_.first), from - first});
  }

  max_plus_job<Value> job_;
  rounding<Value> sums_;
  envelope a_, b_;
  plain_vector<corner> path_;
};

/// Runs a job on rows without gaps: by their envelopes if both are long, and on the call's threads.
template <class Value>
void join_rows(const max_plus_job<Value>& job, rounding<Value> sums, context& call) {
  constexpr std::size_t long_row = 400;  // Shorter rows are joined before envelopes are built.
  const std::size_t shorter = std::min(job.shorter.size(), job.longer.size());
  call.limits.spend(job.out.size() * (1 + std::min<std::size_t>(shorter, long_row) / 32));
  if (shorter < long_row) return run_max_plus(job);
  const concave_join<Value> join(job, sums);
  const std::size_t size = job.out.size();
  // The envelopes skip most cells, so it takes more of them to repay a thread.
  constexpr auto least_cells = 4 * cells_worth_threads;
  const unsigned threads = shorter * size >= least_cells ? thread_count(call.threads) : 1;
  parallel_for((size + max_plus_stretch - 1) / max_plus_stretch, threads,
               [&](std::size_t i) {
                 join.run(static_cast<std::ptrdiff_t>(i * max_plus_stretch),
                          static_cast<std::ptrdiff_t>(std::min(size, (i + 1) * max_plus_stretch)));
               },
               [&] {
                 // With other threads at work, the steps of this one say little about the time.
                 if (threads > 1) call.limits.check();
                 call.limits.spend(32 * shorter);
               });
}

}  // namespace scanpd::detail
