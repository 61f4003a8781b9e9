#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/diversity/detail/sites/dominance.hpp>

namespace scanpd::detail {

/// The sites that are still open, and the *elements* that they could still add.
///
/// Under coverage an element is a vertex, which gains if a chosen site lies below it. Under other
/// measures it is a taxon, and its `gain` is only the most that it can add.
struct site_matrix {
  /// To branch takes the matrix, its two halves, and two more while dominated sites are dropped.
  static constexpr std::size_t copies_at_work = 5;

  bool is_coverage = true;

  // For each site.
  incidence elements_of;
  std::vector<index_t> site_id;
  std::vector<cost_type> cost;
  std::vector<double> profit;  ///< The gain of elements that no other site holds.

  // For each element.
  incidence sites_of;
  std::vector<index_t> element_id;
  std::vector<double> gain;
  std::vector<double> multiplier;  ///< From 0 to the gain: where the relaxation left off.

  // Of the sites that are taken already.
  std::vector<index_t> taken;
  std::vector<index_t> held;  ///< Their elements, unless the measure is coverage.
  length_sum<double> constant;
  cost_type spent = 0;

  [[nodiscard]] index_t sites() const { return count_of(cost); }
  [[nodiscard]] index_t elements() const { return count_of(gain); }
  [[nodiscard]] std::size_t bytes() const {
    return bytes_for(sites_of.entries() + taken.size() + held.size(), sites() + elements());
  }

  /// Each entry is listed both ways.
  static std::size_t bytes_for(std::size_t entries, std::size_t sites_and_elements) {
    return 2 * sizeof(index_t) * entries + 32 * sites_and_elements;
  }
};

/// Builds what is left of a matrix once some of its sites are decided. It needs no `elements_of`
/// but for the sites that become required.
class matrix_restriction {
 public:
  site_matrix result;

  /// `budget` must cover the sites that are taken and required.
  matrix_restriction(const site_matrix& whole, std::span<const choice> status, cost_type budget)
      : whole_(whole), is_covered_(whole.elements()), number_(whole.sites(), none) {
    result.is_coverage = whole.is_coverage;
    result.taken = whole.taken;
    result.held = whole.held;
    result.constant = whole.constant;
    result.spent = whole.spent;
    for (const index_t s : indices(whole.sites())) {
      if (status[s] == choice::required) take(s);
    }
    for (const index_t s : indices(whole.sites())) {
      if (status[s] != choice::open || whole.cost[s] > budget - result.spent) continue;
      number_[s] = result.sites();
      result.site_id.push_back(whole.site_id[s]);
      result.cost.push_back(whole.cost[s]);
      result.profit.push_back(whole.profit[s]);
    }
    result.sites_of.reserve(whole.sites_of.entries());
    twins_.assign(std::bit_ceil(std::size_t{2} * whole.elements() + 1), none);
    for (const index_t e : indices(whole.elements())) {
      if (!is_covered_[e]) add_element(e);
    }
    result.sites_of.shrink_to_fit();
    result.elements_of = result.sites_of.transposed(result.sites());
  }

 private:
  void take(index_t s) {
    result.taken.push_back(whole_.site_id[s]);
    result.spent += whole_.cost[s];
    result.constant += whole_.profit[s];
    for (const index_t e : whole_.elements_of[s]) {
      if (is_covered_[e]) continue;
      is_covered_[e] = true;
      if (whole_.is_coverage) {
        result.constant += whole_.gain[e];
      } else {
        result.held.push_back(whole_.element_id[e]);
      }
    }
  }

  /// Under coverage, elements with the same sites are one, and those with one site are its profit.
  void add_element(index_t e) {
    incidence& lists = result.sites_of;
    std::uint64_t hash = 0;
    for (const index_t s : whole_.sites_of[e]) {
      if (number_[s] == none) continue;
      lists.add(number_[s]);
      hash += std::uint64_t{s + 1} * (s + 0x9E3779B9U);
    }
    const std::span<const index_t> sites = lists.unfinished();
    if (sites.empty()) return;
    if (whole_.is_coverage) {
      if (sites.size() == 1)
        return result.profit[sites[0]] += whole_.gain[e], lists.drop_unfinished();
      index_t& twin = twin_of(sites, hash);
      if (twin != none) {
        result.gain[twin] += whole_.gain[e];
        result.multiplier[twin] += whole_.multiplier[e];
        return lists.drop_unfinished();
      }
      twin = result.elements();
    }
    lists.finish_list();
    result.element_id.push_back(whole_.element_id[e]);
    result.gain.push_back(whole_.gain[e]);
    result.multiplier.push_back(whole_.multiplier[e]);
  }

  index_t& twin_of(std::span<const index_t> sites, std::uint64_t hash) {
    for (auto at = static_cast<std::size_t>(hash * 0x9E3779B97F4A7C15U >> 32U);; ++at) {
      index_t& slot = twins_[at & (twins_.size() - 1)];
      if (slot == none) return slot;
      const std::span<const index_t> known = result.sites_of[slot];
      if (std::equal(sites.begin(), sites.end(), known.begin(), known.end())) return slot;
    }
  }

  const site_matrix& whole_;
  std::vector<bool> is_covered_;
  std::vector<index_t> number_;  ///< Of each site in the result.
  std::vector<index_t> twins_;
};

/// Also drops the dominated sites, if they are enough to be worth a second pass.
inline site_matrix restricted(const site_matrix& whole, std::span<const choice> status,
                              cost_type budget, watchdog& limits) {
  site_matrix rest = std::move(matrix_restriction(whole, status, budget).result);
  limits.spend(whole.sites_of.entries() + 4 * rest.sites_of.entries());
  const std::vector<bool> dominated = dominated_sites(
      rest.elements_of, rest.elements(), rest.cost, [&](index_t s) { return rest.profit[s] > 0; },
      limits);
  if (std::count(dominated.begin(), dominated.end(), true) <= rest.sites() / 16) return rest;
  std::vector<choice> kept(rest.sites());
  for (const index_t s : indices(kept.size()))
    kept[s] = dominated[s] ? choice::excluded : choice::open;
  return std::move(matrix_restriction(rest, kept, budget).result);
}

}  // namespace scanpd::detail
