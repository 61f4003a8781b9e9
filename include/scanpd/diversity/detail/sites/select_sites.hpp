#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/scoring/check.hpp>
#include <scanpd/diversity/detail/search/price_first.hpp>
#include <scanpd/diversity/detail/sites/first_matrix.hpp>
#include <scanpd/diversity/detail/sites/priced_taxa.hpp>
#include <scanpd/diversity/detail/sites/site_search.hpp>

namespace scanpd::detail {

/// Answers one budget for sites.
///
/// All-paths comes first, as it is the measure or a bound on it. If the best sites for it fall
/// short under the true measure, a second search puts the prices on the taxa.
template <class Value>
class site_selector {
 public:
  /// With a `target`, it may end without a proof as soon as it has a set that reaches the target,
  /// or a bound below it.
  site_selector(const problem<Value>& input, cost_type budget, std::optional<Value> target,
                context& call)
      : input_(input),
        budget_(budget),
        target_(target),
        call_(call),
        required_(input.with_status(choice::required)) {}

  answer<Value> run() && {
    call_.limits.begin_stage("choosing sites");
    const bool is_coverage = input_.of_taxa->traits().is_coverage();
    std::optional<site_matrix> sites;
    answer<Value> best;
    try {
      // The lists of sites take no more room than shrinking their network would.
      call_.limits.check_memory(static_cast<std::size_t>(bytes_to_shrink(*input_.graph)));
      context extra = call_.with_grace();
      sites = matrix_of_taxa(input_, budget_, extra.limits);
      // What sites are worth under all-paths is no progress under another measure.
      context inner = is_coverage ? call_ : call_.for_subproblem();
      best = by_coverage(*sites, inner);
    } catch (const limit_exceeded& error) {
      best = select_greedily(input_, budget_, call_);
      best.settle(best.bound, input_, error.reason());
    }
    if (is_coverage) return best;
    best = checked(std::move(best), input_, budget_, call_);  // Its value becomes the bound.
    rescore(input_, best, call_);
    best.settle(best.bound, input_, best.reason);
    if (best.optimal() || !sites || decides_target(best)) return best;
    call_.limits.set_bounds(static_cast<double>(best.diversity),
                            static_cast<double>(best.bound.diversity));
    try {
      return by_measure(*sites, best);
    } catch (const limit_exceeded& error) {
      best.settle(best.bound, input_, error.reason());
      return best;
    }
  }

 private:
  [[nodiscard]] bool decides_target(const answer<Value>& found) const {
    return target_ &&
           (found.diversity >= *target_ || static_cast<double>(found.bound.diversity) <= cutoff());
  }

  /// Sets that are worth less are of no interest. It is so far below the target that no equal of
  /// the target is among them.
  [[nodiscard]] double cutoff() const {
    const auto target = static_cast<double>(target_.value_or(0));
    return std::max(target - 4 * input_.sums.noise(target), 0.0);
  }

  Value true_score(const std::vector<index_t>& chosen, context& call) const {
    call.limits.spend(std::size_t{16} * first_site(input_));
    return score(*input_.of_taxa, taxa_held_by(input_, chosen), call);
  }

  [[nodiscard]] std::vector<index_t> with_required(std::vector<index_t> sites) const {
    sites.insert(sites.end(), required_.begin(), required_.end());
    return sites;
  }

  /// Sites that hardly overlap are like taxa: shrinking takes them apart, and tables finish.
  answer<Value> by_coverage(const site_matrix& sites, context& call) {
    std::optional<site_matrix> matrix;
    try {
      if (static_cast<double>(sites.sites_of.entries()) >= call.sites_per_taxon * sites.elements())
        matrix = matrix_of_vertices(input_, sites, budget_, 64 * sites.sites_of.entries() + 100'000,
                                    call.limits);
    } catch (const limit_exceeded& error) {
      // The other way has an answer when time is up, but needs no less memory.
      if (error.reason() == obstacle::memory_limit) throw;
    }
    if (!matrix) {
      // That is for the sites' lists, the copy below, and its residue with a search on it.
      call.limits.check_memory(3 * static_cast<std::size_t>(bytes_to_shrink(*input_.graph)));
      problem<Value> few = input_;
      few.of_taxa = nullptr;  // From here on the sites are like any other leaves.
      for (const index_t site : input_.with_status(choice::open))
        few.status[site] = choice::excluded;
      for (const index_t site : sites.site_id) few.status[site] = choice::open;
      call.extension = nullptr;
      return price_first<Value>(few, budget_, call).run();
    }
    const auto covered = [&](const std::vector<index_t>& chosen) {
      const std::vector<bool> above =
          ancestors_of(*input_.of_taxa->graph, taxa_held_by(input_, with_required(chosen)));
      length_sum<Value> sum;
      for (const index_t v : indices(above.size())) sum += above[v] ? input_.in_length(v) : 0;
      return sum.value();
    };
    const std::vector<double> no_shares(matrix->sites());
    std::vector<index_t> greedy = site_rounding(*matrix, matrix->gain, no_shares, budget_).chosen;
    for (index_t& s : greedy) s = matrix->site_id[s];
    answer<Value> start{.taxa = greedy,
                        .diversity = covered(greedy),
                        .cost = matrix->spent + input_.cost_of(greedy),
                        .bound = {covered(sites.site_id)}};
    return search(*std::move(matrix), {}, covered, start, call);
  }

  answer<Value> by_measure(const site_matrix& sites, answer<Value> start) {
    call_.limits.check();
    problem<Value> taxa = *input_.of_taxa;
    taxa.fix(taxa_held_by(input_, required_));
    for (const index_t v : sites.element_id) taxa.status[v] = choice::open;
    context inner = call_.for_subproblem();
    const priced_optimum optimum = priced_optimum_of(taxa, inner);
    if (!optimum) throw limit_exceeded(obstacle::width, "the tables have too many states");
    // A priced bound is widened, so it never shows that the sets which keep everything only tie.
    start.bound.diversity =
        std::min(start.bound.diversity, true_score(with_required(sites.site_id), inner));
    std::erase_if(start.taxa, [&](index_t v) { return input_.status[v] == choice::required; });
    return search(
        sites, optimum,
        [&](const std::vector<index_t>& chosen) {
          return true_score(with_required(chosen), inner);
        },
        start, call_);
  }

  /// `start` has no required sites among its own.
  answer<Value> search(site_matrix matrix, priced_optimum optimum,
                       typename site_search<Value>::scorer scorer, const answer<Value>& start,
                       context& call) {
    incumbent<Value> best(input_.sums, cutoff());
    best.offer(start.diversity, start.cost, [&] { return start.taxa; });
    const std::size_t depth = std::size_t{2} * first_site(input_) + matrix.sites();
    site_search<Value> tree(std::move(matrix), budget_, start.bound.diversity, std::move(optimum),
                            std::move(scorer), depth, call);
    std::optional<obstacle> reason;
    try {
      tree.close(best, target_);
    } catch (const limit_exceeded& error) {
      reason = error.reason();
    }
    answer<Value> found{.taxa = with_required(best.taxa),
                        .diversity = best.diversity,
                        .cost = best.cost,
                        .method = selection_method::branch_and_bound,
                        .is_scored = true};
    if (!reason && !target_) {
      found.set_proved();
      return found;
    }
    // A set that the search dropped is worth no more than the best one, or less than the cutoff.
    const Value below_cutoff = input_.sums.to_sum(cutoff(), start.bound.diversity);
    found.settle({std::max({tree.open_bound(), best.diversity, below_cutoff})}, input_,
                 reason.value_or(obstacle::heuristic));
    return found;
  }

  const problem<Value>& input_;
  cost_type budget_;
  std::optional<Value> target_;
  context& call_;
  std::vector<index_t> required_;
};

}  // namespace scanpd::detail
