#pragma once

// All the calls that the sweep makes on the problem of one seed.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/selections.hpp"
#include "sweep/files.hpp"
#include "sweep/library.hpp"
#include "sweep/paper_programs.hpp"
#include "sweep/reductions.hpp"

namespace sweep {

using test::parameters;

struct tally {
  std::uint64_t calls = 0;
  std::uint64_t unproved = 0;  ///< Of the calls with a limit: those that it kept from a proof.
  std::uint64_t refused = 0;   ///< Of the same: those that it kept from any answer.
  std::uint64_t at_gap = 0;    ///< The maximizations that stopped at their gap.
  std::string failure{};       ///< The first, with its input.

  tally& operator+=(const tally& more) {
    calls += more.calls;
    unproved += more.unproved;
    refused += more.refused;
    at_gap += more.at_gap;
    if (failure.empty()) failure = more.failure;
    return *this;
  }
};

class trial {
 public:
  /// One seed in four has a sample, an unrooted tree or a range target.
  explicit trial(std::uint64_t seed)
      : seed_(seed),
        random_(seed),
        input_(seed % 4 == 1 ? draw_reduced_problem(random_) : draw_problem(random_)),
        judge_(input_),
        given_(input_),
        library_(library_for(input_, given_)),
        budgets_(all_budgets()) {}

  tally run() && {
    try {
      for (const cost_type budget : budgets_) maximize(budget, {});
      trace_whole_curve({});
      try_paper_programs(input_, judge_, budgets_, random_,
                         [&](std::string command) { begin_call(std::move(command)); });
      // The other calls take several maximizations each, so every problem gets only some.
      switch (random_.below(5)) {
        case 0:
          explain();
          break;
        case 1:
          reach_target({});
          trace_samples();
          break;
        case 2:
          take_paths_of_large_inputs();
          break;
        case 3:
          stop_at_gap();
          break;
        default:
          meet_limits();
      }
      remark_.clear();
      judge_a_set();
    } catch (const std::exception& error) {
      counts_.failure = "Seed " + std::to_string(seed_) + ": " + error.what() + '\n' +
                        as_files(input_, command_) + remark_;
    }
    return counts_;
  }

 private:
  /// Every budget. Where costs are fine, those at which the optimum rises, and one less than each.
  [[nodiscard]] std::vector<cost_type> all_budgets() const {
    constexpr cost_type most_for_all = 100;
    const cost_type least = judge_.curve().front().cost;
    cost_type total = 0;
    for (const item& one : input_.items) total += one.cost;
    std::vector<cost_type> budgets;
    if (total <= most_for_all) {
      for (cost_type budget = least; budget <= total; ++budget) budgets.push_back(budget);
      return budgets;
    }
    for (const plan& step : judge_.curve()) {
      if (step.cost > least) budgets.push_back(step.cost - 1);
      budgets.push_back(step.cost);
    }
    budgets.push_back(total);
    return budgets;
  }

  void begin_call(std::string command) {
    command_ = std::move(command);
    ++counts_.calls;
  }

  /// No set so far may beat the optimum, and no bound may fall below it.
  [[nodiscard]] options watching_progress(cost_type budget) const {
    return {.on_progress = [optimum = judge_.optimum(budget),
                            noise = judge_.noise()](const scanpd::progress& now) {
      const number rounding = 1e-12 * optimum + noise;
      judge::require(now.best.value_or(0) <= optimum + rounding, "progress overrates the best set");
      judge::require(!now.bound || *now.bound >= optimum - rounding, "progress has a false bound");
    }};
  }

  void maximize(cost_type budget, const parameters& tune) {
    begin_call("maximize --budget " + std::to_string(budget));
    const answer found = library_->maximize(budget, test::tuned(watching_progress(budget), tune));
    judge_.check_selection(found, budget);
    judge::require(found.optimal, "the answer is not proved");
  }

  void check_set_at(const curve& found, const scanpd::curve_point<number>& point) {
    begin_call("curve --at " + std::to_string(point.cost));
    const plan& own = judge_.plan_of(found.ids_at(point.cost));
    judge::require(own.cost <= point.cost, "the set costs more than its point");
    judge_.require_at_least("the diversity of the point's set", own.diversity, point.diversity);
  }

  void trace_whole_curve(const parameters& tune) {
    begin_call("curve");
    const curve found = library_->trace(test::tuned({}, tune));
    judge::require(found.optimal && found.complete, "the curve is not proved");
    auto point = found.points.begin();
    for (const cost_type budget : budgets_) {
      while (point + 1 != found.points.end() && point[1].cost <= budget) ++point;
      judge_.check_point(point->cost, point->diversity, budget);
    }
    check_set_at(found, one_of(found.points, random_));
  }

  void trace_samples() {
    const std::size_t samples = 2 + random_.below(4);
    begin_call("curve --points " + std::to_string(samples));
    const curve found = library_->trace({.samples = samples});
    judge::require(found.optimal, "the samples are not proved");
    for (const auto& point : found.points)
      judge_.check_point(point.cost, point.diversity, point.cost);
    judge_.check_point(found.points.back().cost, found.points.back().diversity, budgets_.back());
    judge::require(found.points.front().cost == budgets_.front(), "the first sample is missing");
    check_set_at(found, one_of(found.points, random_));
  }

  void explain() {
    const cost_type budget = one_of(budgets_, random_);
    begin_call("maximize --explain --budget " + std::to_string(budget));
    const auto [found, losses] = library_->explain(budget, {});
    judge_.check_selection(found, budget);
    judge_.check_losses(found, losses, budget);
  }

  void judge_a_set() {
    const auto items = static_cast<bit_set>(random_.below(only(input_.items.size())));
    std::vector<std::size_t> ids;
    for (std::size_t i = 0; i < input_.items.size(); ++i) {
      if ((items & only(i)) != 0) ids.push_back(input_.items[i].id);
    }
    begin_call("marginal " + set_as_option(input_, ids));
    const auto [diversity, changes] = library_->judge_set(ids);
    judge_.check_marginals(items, diversity, changes);
    if (!input_.has_sites || input_.counted != measure::all_paths) return;
    begin_call("rank");
    judge_.check_order(library_->order());
  }

  /// A diversity that some plan has exactly, or one that lies between two.
  number draw_target() {
    const number exact = one_of(judge_.curve(), random_).diversity;
    if (random_.below(2) == 0) return exact;
    return input_.has_integer_lengths ? std::max<number>(exact - 1, 0) : 0.999 * exact;
  }

  void reach_target(const parameters& tune) {
    const number target = draw_target();
    begin_call("curve --target " + to_text(target));
    const answer found = library_->cheapest(target, test::tuned({}, tune));
    judge_.check_cheapest(found, target);
    judge::require(found.optimal && found.cost_bound == found.cost, "the answer is not proved");
    judge_.check_point(found.cost, found.diversity, found.cost);
  }

  [[nodiscard]] bool needs_tables() const {
    return input_.counted == measure::min_tree || input_.counted == measure::average_tree;
  }

  /// Thresholds with which a small input takes the paths of a large one. Under min-tree and
  /// average-tree, that is the local search, which is exact given its steps.
  parameters draw_thresholds() {
    remark_ = "# The engine's thresholds were changed, so the program may not show the fault.\n";
    const auto either = [&](auto a, decltype(a) b) { return random_.below(2) == 0 ? a : b; };
    const bool has_no_tables = random_.below(2) == 0;
    // Sites under these measures have no exact method without tables.
    const bool keeps_tables = needs_tables() && !given_.sites.empty();
    return {
        .terms_per_edge = needs_tables() ? 24 : one_of(std::array{0.0, 0.0, 0.2, 24.0}, random_),
        .signature_allowance = has_no_tables && !keeps_tables ? 0.0 : 32.0,
        .last_signature_allowance = has_no_tables ? 0 : parameters().last_signature_allowance,
        .sites_per_taxon = either(0.0, 1e9),
        .few_vertices = either(0U, 4000),
        .many_reticulations = either(0.05, -1),
        .long_list = either(std::size_t{1}, 4000),
        .taxa_per_window = 1,
        .flow_branching_effort = either(0.0, 1.0),
        .entries_per_edge = random_.below(4) == 0 ? 0U : 32U,
        .head_start = one_of(std::array{0.0, 1.0, 200.0}, random_),
        .price_resolution = either(0.01, 1.0),
        .perturbs_at_once = either(true, false),
        .few_entries = either(std::size_t{0}, 30'000),
        .many_entries = either(std::size_t{0}, 1'000'000),
        .steps_per_trial = either(1e-3, 1000)};
  }

  void take_paths_of_large_inputs() {
    const parameters tune = draw_thresholds();
    for (int round = 0; round < 4; ++round) maximize(one_of(budgets_, random_), tune);
    if (given_.sites.empty()) trace_whole_curve(tune);
    reach_target(tune);
  }

  void stop_at_gap() {
    const double gap = one_of(std::array{1e-9, 0.01, 0.1, 0.3, 1.0}, random_);
    const std::string option = " --gap " + to_text(100 * gap) + '%';
    options chosen =
        test::tuned({.gap = gap}, random_.below(2) == 0 ? parameters{} : draw_thresholds());
    const number target = draw_target();
    begin_call("curve --target " + to_text(target) + option);
    const answer cheapest = library_->cheapest(target, chosen);
    judge_.check_cheapest(cheapest, target);
    judge::check_gap(cheapest, cheapest.cost_bound, cheapest.cost, gap);

    begin_call("curve" + option);
    const curve traced = library_->trace(chosen);
    judge::require(traced.complete && traced.gap <= gap, "the curve's gap is too wide");
    auto point = traced.points.begin();
    for (const cost_type budget : budgets_) {
      while (point + 1 != traced.points.end() && point[1].cost <= budget) ++point;
      judge_.require_at_least("the curve", point->diversity,
                              (1 - traced.gap - 1e-15) * judge_.optimum(budget));
    }
    check_set_at(traced, one_of(traced.points, random_));

    const cost_type budget = one_of(budgets_, random_);
    begin_call("maximize --explain --budget " + std::to_string(budget) + option);
    chosen.on_progress = watching_progress(budget).on_progress;
    const auto [found, losses] = library_->explain(budget, chosen);
    judge_.check_selection(found, budget);
    judge::check_gap(found, found.diversity, found.upper_bound, gap);
    judge_.check_losses(found, losses, budget, true);
    counts_.at_gap += found.stopped_at_gap ? 1U : 0U;
  }

  options with_limit(options chosen) {
    remark_.clear();
    if (random_.below(3) == 0) chosen.detail_parameters = draw_thresholds();
    if (random_.below(2) == 0) {
      looks_left_ = static_cast<int>(random_.below(3));
      chosen.stop = test::countdown{&looks_left_};
      remark_ += "# A stop was requested at look " + std::to_string(looks_left_ + 1) + ".\n";
    } else {
      chosen.memory_limit = random_.below(std::size_t{1000} << random_.below(6));
      remark_ += "# Add --solver none --memory-limit " + std::to_string(chosen.memory_limit) + '\n';
    }
    return chosen;
  }

  /// `call` returns whether its answer is proved.
  template <class Call>
  void count_outcome(Call call) {
    try {
      if (!call()) ++counts_.unproved;
    } catch (const scanpd::limit_exceeded& error) {
      judge::require(error.reason() != scanpd::obstacle::none, "a refusal has no reason");
      ++counts_.refused;
    }
  }

  void meet_limits() {
    const cost_type budget = one_of(budgets_, random_);
    begin_call("maximize --method greedy --budget " + std::to_string(budget));
    judge_.check_selection(library_->greedy(budget), budget);
    count_outcome([&] {
      begin_call("maximize --budget " + std::to_string(budget));
      const answer found = library_->maximize(budget, with_limit(watching_progress(budget)));
      judge_.check_selection(found, budget);
      return found.optimal;
    });
    count_outcome([&] {
      const number target = draw_target();
      begin_call("curve --target " + to_text(target));
      const answer found = library_->cheapest(target, with_limit({}));
      judge_.check_cheapest(found, target);
      return found.optimal;
    });
    count_outcome([&] {
      begin_call("curve");
      const curve found = library_->trace(with_limit({}));
      for (const auto& point : found.points) {
        if (found.optimal) judge_.check_point(point.cost, point.diversity, point.cost);
        check_set_at(found, point);
      }
      return found.optimal;
    });
  }

  std::uint64_t seed_;
  dice random_;
  problem input_;
  judge judge_;
  arguments given_;
  std::unique_ptr<library> library_;
  std::vector<cost_type> budgets_;
  tally counts_;
  int looks_left_ = 0;
  std::string command_;  ///< Of the program, for the call under way.
  std::string remark_;   ///< What that command lacks to repeat the call.
};

}  // namespace sweep
