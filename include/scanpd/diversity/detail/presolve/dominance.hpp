#pragma once

// A presolve rule for sites: a site is *dominated* if another that is no dearer holds all the taxa
// that it would add. Under every measure a set can take the other site instead, so some cheapest
// optimum has no dominated site.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/core/incidence.hpp>

namespace scanpd::detail {

/// For each element, the set of the sites so far that hold it, as the nonzero words of a bitset.
class site_bitsets {
 public:
  explicit site_bitsets(index_t elements) : words_(elements) {}

  void add_site(std::span<const index_t> elements) {
    const index_t at = sites_ / 64;
    for (const index_t e : elements) {
      if (words_[e].empty() || words_[e].back().at != at) words_[e].push_back({at, 0});
      words_[e].back().bits |= std::uint64_t{1} << (sites_ % 64);
    }
    ++sites_;
  }

  /// Whether one site holds all of `elements`, which must not be empty.
  [[nodiscard]] bool has_site_with(std::span<const index_t> elements, watchdog& limits) const {
    const plain_vector<word>& first = words_[elements.front()];
    limits.spend(16 * first.size() + elements.size());
    for (word common : first) {
      for (std::size_t i = 1; i < elements.size() && common.bits != 0; ++i)
        common.bits &= bits_at(words_[elements[i]], common.at);
      if (common.bits != 0) return true;
    }
    return false;
  }

 private:
  struct word {
    index_t at;
    std::uint64_t bits;
  };

  static std::uint64_t bits_at(const plain_vector<word>& words, index_t at) {
    if (at < words.size() && words[at].at == at) return words[at].bits;
    const auto found =
        std::partition_point(words.begin(), words.end(), [&](word one) { return one.at < at; });
    return found != words.end() && found->at == at ? found->bits : 0;
  }

  std::vector<plain_vector<word>> words_;
  index_t sites_ = 0;
};

/// Marks the sites that are dominated; of twins, all but one. A site with a `profit` of its own is
/// never marked. It is fastest if rare elements have the lowest numbers.
inline std::vector<bool> dominated_sites(const incidence& elements_of, index_t elements,
                                         std::span<const cost_type> cost,
                                         std::span<const double> profit, watchdog& limits) {
  // By rising cost and falling size, a site comes after all that could replace it.
  struct place {
    cost_type cost;
    index_t size;
    index_t site;
  };
  plain_vector<place> order;
  for (const index_t s : indices(cost.size()))
    order.push_back({cost[s], count_of(elements_of[s]), s});
  std::sort(order.begin(), order.end(), [](const place& a, const place& b) {
    if (a.cost != b.cost) return a.cost < b.cost;
    return a.size != b.size ? a.size > b.size : a.site < b.site;
  });
  site_bitsets kept(elements);
  std::vector<bool> dominated(cost.size());
  for (const auto& [price, size, s] : order) {
    dominated[s] =
        profit[s] == 0 && (elements_of[s].empty() || kept.has_site_with(elements_of[s], limits));
    if (!dominated[s]) kept.add_site(elements_of[s]);
  }
  return dominated;
}

}  // namespace scanpd::detail
