#pragma once

// The definitions for io/curve_svg.hpp, which must come first.

#include <cmath>
#include <string>

#include <scanpd/io/detail/drawing/axes.hpp>
#include <scanpd/io/detail/text/gap_words.hpp>

namespace scanpd {

namespace detail {

SCANPD_DETAIL_DECL std::string draw_curve(const curve_plot& curve,
                                          const curve_svg_options& options) {
  using svg = svg_canvas;
  if (curve.points.empty()) throw invalid_request("the curve has no points");
  const double unit = std::pow(10.0, -options.cost_places);
  const plot_axis x(100, 730, curve.points.back().cost * unit, unit);
  const plot_axis y(420, 50, curve.points.back().diversity, 0);
  svg canvas;
  canvas.title(options.title + (curve.optimal ? "" : " (not proved optimal)"));
  if (curve.gap > 0) canvas.text(x.start, 40, curve_gap_in_words(curve.gap), svg::muted);
  draw_axes(canvas, x, y, curve.cost_label);
  std::string steps;
  double last_drawn = -1;
  for (const auto& point : curve.points) {
    const double across = x.pixel(point.cost * unit);
    const double up = y.pixel(point.diversity);
    if (curve.points.size() <= 80) canvas.dot(across, up, 2.8, svg::kept);
    if (across - last_drawn < 0.25 && &point != &curve.points.back())
      continue;  // Finer than a pixel.
    steps += steps.empty() ? 'M' + svg::at(across, up)
                           : 'H' + svg::number(across) + 'V' + svg::number(up);
    last_drawn = across;
  }
  canvas.path(steps, svg::kept, 2, curve.complete ? "" : "4 3");
  return canvas.finish(780, 480);
}

}  // namespace detail

}  // namespace scanpd
