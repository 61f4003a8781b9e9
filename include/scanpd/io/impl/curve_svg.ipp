#pragma once

#include <cmath>
#include <string>

#include <scanpd/io/curve_svg.hpp>
#include <scanpd/io/detail/drawing/plot_axis.hpp>

namespace scanpd {

namespace detail {

inline void draw_axes(svg_canvas& canvas, const plot_axis& x, const plot_axis& y) {
  using svg = svg_canvas;
  for (int i = 0; i <= y.ticks; ++i) {
    const double at = y.pixel(i * y.step);
    canvas.path('M' + svg::at(x.start, at) + 'H' + svg::number(x.end), svg::faint, 0.5);
    canvas.text(x.start - 8, at, format_number(i * y.step, 9), svg::muted, R"(text-anchor="end")");
  }
  for (int i = 0; i <= x.ticks; ++i) {
    const double at = x.pixel(i * x.step);
    canvas.path('M' + svg::at(at, y.start) + "v5", svg::ink, 1);
    canvas.text(at, y.start + 17, format_number(i * x.step, 10), svg::muted,
                R"(text-anchor="middle")");
  }
  canvas.path('M' + svg::at(x.start, y.end) + 'V' + svg::number(y.start) + 'H' + svg::number(x.end),
              svg::ink, 1);
  canvas.text((x.start + x.end) / 2, y.start + 42, "Budget", svg::ink, R"(text-anchor="middle")");
  canvas.text(-(y.start + y.end) / 2, 20, "Diversity", svg::ink,
              R"svg(text-anchor="middle" transform="rotate(-90)")svg");
}

SCANPD_DETAIL_DECL std::string draw_curve(const curve_plot& curve,
                                          const curve_svg_options& options) {
  using svg = svg_canvas;
  if (curve.points.empty()) throw invalid_request("the curve has no points");
  const double unit = std::pow(10.0, -options.cost_places);
  const plot_axis x(100, 730, curve.points.back().cost * unit, unit);
  const plot_axis y(420, 50, curve.points.back().diversity, 0);
  svg canvas;
  canvas.title(options.title + (curve.optimal ? "" : " (not proved optimal)"));
  draw_axes(canvas, x, y);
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
