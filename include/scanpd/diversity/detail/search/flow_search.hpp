#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include <scanpd/diversity/detail/search/packing_search.hpp>
#include <scanpd/diversity/detail/search/table_search.hpp>
#include <scanpd/diversity/detail/shrink/residue.hpp>

namespace scanpd::detail {

/// Maximizes max-tree where the tables are too wide.
///
/// A few branches on the whole flow settle most problems. For the others, the flow's regrets fix
/// all taxa and remove all edges that no set within a gap could differ in. What is left, the
/// *core*, goes to the tables if it is narrow, and the gap grows until it holds the optimum.
template <class Value>
class flow_search {
  using regrets = typename packing_search<Value>::regrets;

 public:
  flow_search(const problem<Value>& input, cost_type budget, double near_price, context& call)
      : input_(input),
        call_(call),
        budget_(budget),
        whole_(input, budget, near_price, call.limits) {}

  [[nodiscard]] double price() const { return whole_.price(); }
  double best_score(double price) { return whole_.best_score(price); }

  /// Searches on for about `steps`, and tells whether it is done.
  bool close(incumbent<Value>& best, double steps) {
    if (!regrets_) {
      if (whole_.close(best, call_.terms_per_edge > 0 ? whole_.steps() : 1)) return true;
      bound_ = whole_.open_bound();
      regrets_ = std::make_unique<regrets>(whole_.regrets_at(input_, price()));
      roof_ = regrets_->best_score + price() * static_cast<double>(budget_);
      roof_ = input_.sums.widen(roof_, roof_);
      gap_ = std::min(needed_gap(best), roof_) / 64;
    }
    if (!core_ && !open_core(best)) return is_done(best);
    const bool closed = core_search_->close(*core_best_, steps);
    hand_up(best);
    return closed && is_done(best);
  }

  /// No set that the search has yet to see is worth more.
  [[nodiscard]] Value open_bound() const { return regrets_ ? bound_ : whole_.open_bound(); }

 private:
  [[nodiscard]] double needed_gap(const incumbent<Value>& best) const {
    return roof_ - best.least_of_interest();
  }

  /// Returns whether the core needs a search of its own.
  bool open_core(incumbent<Value>& best) {
    // Each step leaves the rounding of the next some room.
    const double noise = input_.sums.noise(2 * roof_);
    const double gap = gap_ + 2 * noise;
    subproblem<Value> narrowed(input_, [&](index_t e) { return regrets_->to_use[e] <= gap; });
    std::vector<index_t> fixed_taxa;
    for (const index_t v : input_.with_status(choice::open)) {
      const double regret = regrets_->to_keep_out[v];
      if (regret > gap) fixed_taxa.push_back(v);
      if (std::abs(regret) > gap)
        narrowed.status[v] = regret > 0 ? choice::required : choice::excluded;
    }
    core_ = shrink<Value>(narrowed, budget_, {price(), price(), gap});
    core_->taken.insert(core_->taken.end(), fixed_taxa.begin(), fixed_taxa.end());
    const cost_type left = budget_ - core_->spent;
    if (left < 0) return false;
    core_best_ = std::make_unique<incumbent<Value>>(
        core_->sums, roof_ - gap_ - noise - static_cast<double>(core_->constant.value()));
    context inner = call_.for_subproblem();
    inner.extension = nullptr;
    const auto tables =
        build_narrow_circuit<Value>(*core_, inner, 4 * call_.narrow_terms(*core_->graph), {});
    if (!tables) {
      core_search_ = std::make_unique<packing_search<Value>>(*core_, left, price(), call_.limits);
      return true;
    }
    table_search<Value>(*core_, *tables, left, inner).close(*core_best_, 0);
    hand_up(best);
    return false;
  }

  /// The core may misjudge a set that is not within the gap, so such a set cannot count.
  void hand_up(incumbent<Value>& best) {
    if (!core_best_->reaches_floor()) return;
    best.sums.depth = std::max(best.sums.depth, core_best_->sums.depth);
    best.offer(core_->constant.value() + core_best_->diversity, core_->spent + core_best_->cost,
               [&] { return core_->with_taken(core_best_->taxa); });
  }

  bool is_done(const incumbent<Value>& best) {
    core_search_.reset();
    core_.reset();
    const double needed = needed_gap(best);
    if (needed <= gap_ || gap_ >= roof_) return true;
    bound_ = input_.sums.to_sum(roof_ - gap_, bound_);
    gap_ = std::min(std::max(2 * gap_, input_.sums.noise(roof_)), needed);
    return false;
  }

  const problem<Value>& input_;
  context& call_;
  cost_type budget_;
  packing_search<Value> whole_;
  std::unique_ptr<regrets> regrets_;
  double roof_ = 0;
  double gap_ = 0;
  Value bound_ = 0;
  std::unique_ptr<residue<Value>> core_;
  std::unique_ptr<packing_search<Value>> core_search_;
  std::unique_ptr<incumbent<Value>> core_best_;
};

}  // namespace scanpd::detail
