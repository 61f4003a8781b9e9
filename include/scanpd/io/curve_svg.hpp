#pragma once

#include <string>
#include <vector>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/diversity/budget_curve.hpp>

namespace scanpd {

struct curve_svg_options {
  std::string title{};
  int cost_places = 0;  ///< Costs are in units of 10^-cost_places, as in a `cost_table`.
};

namespace detail {

/// What is drawn of a `budget_curve`, whatever its types.
struct curve_plot {
  struct point {
    double cost;
    double diversity;
  };

  std::vector<point> points;
  bool optimal;
  bool complete;
  double gap;
  const char* cost_label = "Budget";
};

SCANPD_DETAIL_DECL std::string draw_curve(const curve_plot& curve,
                                          const curve_svg_options& options);

}  // namespace detail

/// The curve as a step plot with axes. Throws `invalid_request` if it has no points.
template <class Vertex, class Length>
std::string to_svg(const budget_curve<Vertex, Length>& curve,
                   const curve_svg_options& options = {}) {
  detail::curve_plot plot{{}, curve.optimal, curve.complete, curve.gap};
  plot.points.reserve(curve.points.size());
  for (const auto& point : curve.points)
    plot.points.push_back({static_cast<double>(point.cost), static_cast<double>(point.diversity)});
  return detail::draw_curve(plot, options);
}

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/curve_svg.ipp>
#endif
