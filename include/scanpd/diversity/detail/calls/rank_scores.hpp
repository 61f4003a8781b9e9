#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/risk/extinction.hpp>

namespace scanpd::detail {

/// For each taxon, two sums over the edges above it.
///
/// An edge credits the few blocks that make up the taxa below it, and at the end each block passes
/// its credit on to its parts. All terms are positive, so no digits cancel.
class rank_scores {
 public:
  /// `risks` is for each vertex, or empty.
  template <class Value>
  rank_scores(const problem<Value>& input, std::span<const double> risks, watchdog& limits)
      : sets_(*input.graph), share_(sets_.block_count()) {
    if (!risks.empty()) {
      of_block_ = extinction_of_blocks(*input.graph, sets_, risks);
      alone_.resize(sets_.block_count());
    }
    sets_.for_each(limits, [&](index_t v, std::span<const index_t> blocks, index_t count) {
      const auto length = static_cast<double>(input.in_length(v));
      for (const index_t block : blocks) share_[block] += length / count;
      if (!risks.empty()) credit_last_survivors(blocks, length);
      return true;
    });
    for (std::size_t block = 1; block < sets_.first_single_block(); ++block) {
      for (const std::size_t part : {2 * block, 2 * block + 1}) {
        share_[part] += share_[block].value();
        if (!risks.empty()) alone_[part] += alone_[block].value() * of_block_[part ^ 1U].lost;
      }
    }
  }

  /// Of each length, divided by the number of taxa below it.
  [[nodiscard]] double fair_share(index_t taxon) const {
    return share_[sets_.block_of(taxon)].value();
  }

  /// Of each length, times the chance that all other taxa below it die out. It needs risks.
  [[nodiscard]] double kept_alone(index_t taxon) const {
    return alone_[sets_.block_of(taxon)].value();
  }

 private:
  /// Each block gets the length, times the chance that those before it and after it are lost.
  void credit_last_survivors(std::span<const index_t> blocks, double length) {
    lost_before_.clear();
    double lost = 1;
    for (const index_t block : blocks) {
      lost_before_.push_back(lost);
      lost = chance_of_both(lost, of_block_[block].lost);
    }
    double lost_after = 1;
    for (std::size_t i = blocks.size(); i-- > 0;) {
      alone_[blocks[i]] += length * chance_of_both(lost_before_[i], lost_after);
      lost_after = chance_of_both(lost_after, of_block_[blocks[i]].lost);
    }
  }

  taxon_sets sets_;
  plain_vector<extinction> of_block_;
  plain_vector<length_sum<double>> share_;
  plain_vector<length_sum<double>> alone_;
  std::vector<double> lost_before_;
};

}  // namespace scanpd::detail
