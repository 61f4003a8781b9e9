// From the layer's results to lists with the program's keys. What a result lacks is NULL.

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <scanpd/app/detail/commands/sample.hpp>
#include <scanpd/app/detail/words/summary.hpp>

#include "graphs.hpp"
#include "values.hpp"

namespace binding {

/// `value` if `is_wanted`, or else NULL.
inline cpp11::sexp only_if(bool is_wanted, const cpp11::sexp& value) {
  return is_wanted ? value : cpp11::sexp();
}

inline cpp11::sexp number_or_null(std::optional<double> number) {
  return number ? cpp11::as_sexp(*number) : R_NilValue;
}

inline cpp11::sexp string_of(std::string_view text) {
  return cpp11::as_sexp(std::vector{std::string(text)});
}

inline cpp11::sexp reason_or_na(scanpd::obstacle reason) {
  if (reason == scanpd::obstacle::none) return cpp11::safe[Rf_ScalarString](NA_STRING);
  return string_of(app::name_of(reason));
}

/// The first column is called `item`, and R renames it.
inline cpp11::sexp columns_of(const std::optional<std::vector<app::decision>>& rows) {
  using row = const app::decision&;
  if (!rows) return {};
  return record({
      "item"_nm = column(*rows, [](row made) { return made.item.name; }),
      "cost"_nm = column(*rows, [](row made) { return app::nearest_double(made.item.cost); }),
      "chosen"_nm = column(*rows, [](row made) { return made.chosen; }),
      "contribution"_nm =
          column(*rows, [](row made) { return made.contribution.value_or(NA_REAL); }),
      "loss"_nm = column(*rows, [](row made) { return made.loss.value_or(NA_REAL); }),
      "proved"_nm = column(*rows, [](row made) { return made.proved; }),
      "verdict"_nm = column(*rows, [](row made) { return std::string(app::verdict_on(made)); }),
  });
}

inline cpp11::sexp contributions_of(const app::chosen_set& chosen) {
  if (!chosen.held) return {};
  return cpp11::as_sexp(
      chosen.held->contributions.value_or(std::vector(chosen.items.size(), NA_REAL)));
}

inline cpp11::sexp fields_of(const app::plan_result& plan) {
  using item = const app::priced_item&;
  const app::chosen_set& chosen = plan.chosen;
  const std::optional<double> total = plan.total_diversity;
  const cpp11::sexp names = column(chosen.items, [](item one) { return one.name; });
  const double gain = app::gain_of(chosen.diversity, plan.baseline.value_or(0));
  return record({
      "taxa"_nm = chosen.held ? cpp11::sexp(cpp11::as_sexp(chosen.held->taxa)) : names,
      "costs"_nm = column(chosen.items, [](item one) { return app::nearest_double(one.cost); }),
      "cost"_nm = app::nearest_double(chosen.cost),
      "diversity"_nm = chosen.diversity,
      "optimal"_nm = plan.optimal,
      "reason"_nm = reason_or_na(plan.reason),
      "upper_bound"_nm = plan.upper_bound,
      "gap"_nm = plan.gap,
      "total_diversity"_nm = total.value_or(NA_REAL),
      "share"_nm = total ? app::share_of(chosen.diversity, *total) : NA_REAL,
      "measure"_nm = string_of(plan.measure),
      "method"_nm = string_of(app::name_of(plan.method)),
      "baseline"_nm = number_or_null(plan.baseline),
      "gain"_nm = only_if(plan.baseline.has_value(), cpp11::as_sexp(gain)),
      "sites"_nm = only_if(chosen.held.has_value(), names),
      "contributions"_nm = contributions_of(chosen),
      "budget"_nm = plan.budget ? number_or_null(app::nearest_double(*plan.budget)) : cpp11::sexp(),
      "target"_nm = number_or_null(plan.target),
      "cost_bound"_nm =
          only_if(plan.target.has_value(), cpp11::as_sexp(app::nearest_double(plan.cost_bound))),
      "explanations"_nm = columns_of(plan.decisions),
      "candidates"_nm = columns_of(chosen.candidates),
  });
}

inline cpp11::sexp fields_of(const app::curve_result& curve) {
  using point = const app::curve_result::point&;
  const auto gain = [&](point at) {
    return app::gain_of(at.diversity, curve.baseline.value_or(0));
  };
  return record({
      "rows"_nm = record({
          "cost"_nm = column(curve.points, [](point at) { return app::nearest_double(at.cost); }),
          "diversity"_nm = column(curve.points, [](point at) { return at.diversity; }),
          "gain"_nm = only_if(curve.baseline.has_value(), column(curve.points, gain)),
      }),
      "complete"_nm = curve.complete,
      "gap"_nm = curve.gap,
      "baseline"_nm = number_or_null(curve.baseline),
  });
}

inline cpp11::sexp fields_of(const app::rank_result& ranks) {
  using row = const app::rank_result::row&;
  const auto with_risks = [&](auto part) {
    return only_if(ranks.has_risks, column(ranks.rows, part));
  };
  return record({
      "rows"_nm = record({
          "taxon"_nm = column(ranks.rows, [](row one) { return one.taxon; }),
          "distinctiveness"_nm = column(ranks.rows, [](row one) { return one.distinctiveness; }),
          "risk"_nm = with_risks([](row one) { return one.risk; }),
          "ed2"_nm = with_risks([](row one) { return one.ed2; }),
          "edge2"_nm = with_risks([](row one) { return one.edge2; }),
      }),
      "taxon_count"_nm = static_cast<int>(ranks.taxon_count),
      "ranked_by"_nm = string_of(app::ranked_by(ranks)),
  });
}

inline cpp11::sexp fields_of(const app::site_rank_result& ranks) {
  using row = const app::site_rank_result::row&;
  return record({
      "rows"_nm = record({
          "site"_nm = column(ranks.rows, [](row one) { return one.site; }),
          "cost"_nm = column(ranks.rows, [](row one) { return app::nearest_double(one.cost); }),
          "diversity"_nm = column(ranks.rows, [](row one) { return one.diversity; }),
      }),
      "baseline"_nm = number_or_null(ranks.baseline),
  });
}

inline cpp11::sexp columns_of(const std::optional<std::vector<app::reductions::range>>& rows) {
  using row = const app::reductions::range&;
  if (!rows) return {};
  return record({
      "taxon"_nm = column(*rows, [](row one) { return one.taxon; }),
      "share"_nm = column(*rows, [](row one) { return one.share; }),
      "meets_target"_nm = column(*rows, [](row one) { return one.meets_target; }),
  });
}

inline cpp11::sexp fields_of(const app::reductions& reduced) {
  const auto count = [](bool is_known, std::size_t value) {
    return only_if(is_known, cpp11::as_sexp(static_cast<int>(value)));
  };
  const auto [lowest, highest] = reduced.in_sample.value_or(app::reductions::spread{});
  return record({
      "unrooted"_nm = only_if(reduced.unrooted, cpp11::as_sexp(true)),
      "sample_size"_nm = count(reduced.sample_size.has_value(), reduced.sample_size.value_or(0)),
      "lowest_diversity"_nm = only_if(reduced.in_sample.has_value(), cpp11::as_sexp(lowest)),
      "highest_diversity"_nm = only_if(reduced.in_sample.has_value(), cpp11::as_sexp(highest)),
      "range_target"_nm = number_or_null(reduced.range_target),
      "taxa_at_target"_nm = count(reduced.ranges.has_value(), reduced.taxa_at_target()),
      "ranges"_nm = columns_of(reduced.ranges),
  });
}

inline cpp11::sexp fields_of(const app::report& found) {
  if (const auto* order = std::get_if<app::site_rank_result>(&found.result))
    return fields_of(*order);
  if (const auto* plan = std::get_if<app::plan_result>(&found.result)) return fields_of(*plan);
  if (const auto* curve = std::get_if<app::curve_result>(&found.result)) return fields_of(*curve);
  if (const auto* ranks = std::get_if<app::rank_result>(&found.result)) return fields_of(*ranks);
  return record({"diversity"_nm = std::get<app::score_result>(found.result).diversity});
}

/// What `print` and `plot` need of a plan beside its fields.
inline cpp11::sexp attributes_of(const app::sample::member& member, const app::dataset& input) {
  const app::plan_result* plan = member.plan();
  if (plan == nullptr) return {};
  const auto name_of = [&](std::size_t v) { return input.graph[v].name; };
  // A mean has no network to draw, so only its taxa are kept.
  return record({"network"_nm = input.sample ? record({"name"_nm = column(
                                                           scanpd::all_taxa(input.graph), name_of)})
                                             : vectors_of(input.graph),
                 "items"_nm = member.items, "gap_in_words"_nm = string_of(app::gap_in_words(*plan)),
                 "places"_nm = input.table.places});
}

inline cpp11::sexp columns_of(const std::vector<app::sample::frequency>& rows) {
  using row = const app::sample::frequency&;
  return record({
      "item"_nm = column(rows, [](row one) { return one.item; }),
      "chosen"_nm = column(rows, [](row one) { return static_cast<int>(one.chosen); }),
      "share"_nm = column(rows, [](row one) { return one.share; }),
  });
}

}  // namespace binding
