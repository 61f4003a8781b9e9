#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/sites/incidence.hpp>

namespace scanpd::detail {

/// For each element, which of the sites so far hold it: the words of a set of bits, but those of 0.
class holder_bits {
 public:
  explicit holder_bits(index_t elements) : words_(elements) {}

  void add_site(std::span<const index_t> elements) {
    const index_t at = sites_ / 64;
    for (const index_t e : elements) {
      if (words_[e].empty() || words_[e].back().at != at) words_[e].push_back({at, 0});
      words_[e].back().bits |= std::uint64_t{1} << (sites_ % 64);
    }
    ++sites_;
  }

  /// `elements` are not none, and best begin with the rarest.
  [[nodiscard]] bool has_site_with(std::span<const index_t> elements, watchdog& limits) const {
    const std::vector<word>& first = words_[elements.front()];
    limits.spend(16 * first.size() + elements.size());
    return std::any_of(first.begin(), first.end(), [&](word common) {
      return std::all_of(elements.begin() + 1, elements.end(), [&](index_t e) {
        return (common.bits &= bits_at(words_[e], common.at)) != 0;
      });
    });
  }

 private:
  struct word {
    index_t at;
    std::uint64_t bits;
  };

  static std::uint64_t bits_at(const std::vector<word>& words, index_t at) {
    if (at < words.size() && words[at].at == at) return words[at].bits;
    const auto found =
        std::partition_point(words.begin(), words.end(), [&](word one) { return one.at < at; });
    return found != words.end() && found->at == at ? found->bits : 0;
  }

  std::vector<std::vector<word>> words_;
  index_t sites_ = 0;
};

/// Marks each site all of whose elements another holds that is no dearer; of twins, all but one.
/// Under every measure, a set can take the other instead. A site that `has_more` than its elements
/// is never marked.
template <class HasMore>
std::vector<bool> dominated_sites(const incidence& elements_of, index_t elements,
                                  std::span<const cost_type> cost, HasMore has_more,
                                  watchdog& limits) {
  // By rising cost and falling size, so that a site meets only those that could replace it.
  std::vector<std::tuple<cost_type, std::size_t, bool, index_t>> order;
  order.reserve(cost.size());
  for (const index_t s : indices(cost.size()))
    order.emplace_back(cost[s], elements - elements_of[s].size(), !has_more(s), s);
  std::sort(order.begin(), order.end());
  holder_bits holders(elements);
  std::vector<bool> dominated(cost.size());
  for (const auto& [price, lacking, is_plain, s] : order) {
    dominated[s] =
        is_plain && (elements_of[s].empty() || holders.has_site_with(elements_of[s], limits));
    if (!dominated[s]) holders.add_site(elements_of[s]);
  }
  return dominated;
}

}  // namespace scanpd::detail
