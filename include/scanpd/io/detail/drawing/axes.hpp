#pragma once

#include <cstddef>
#include <string>

#include <scanpd/io/detail/drawing/plot_axis.hpp>

namespace scanpd::detail {

inline void draw_axes(svg_canvas& canvas, const plot_axis& x, const plot_axis& y,
                      const char* cost_label) {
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
  canvas.text((x.start + x.end) / 2, y.start + 42, cost_label, svg::ink, R"(text-anchor="middle")");
  canvas.text(-(y.start + y.end) / 2, 20, "Diversity", svg::ink,
              R"svg(text-anchor="middle" transform="rotate(-90)")svg");
}

/// Longer names are cut, so that one of them cannot push the bars out of sight.
inline constexpr std::size_t longest_bar_name = 60;

inline void draw_value_axis(svg_canvas& canvas, const plot_axis& x, double top, double bottom,
                            const std::string& label) {
  using svg = svg_canvas;
  for (int i = 0; i <= x.ticks; ++i) {
    const double at = x.pixel(i * x.step);
    canvas.path('M' + svg::at(at, top) + 'V' + svg::number(bottom + 5), svg::faint, 0.5);
    canvas.text(at, bottom + 17, format_number(i * x.step, 9), svg::muted,
                R"(text-anchor="middle")");
  }
  canvas.text((x.start + x.end) / 2, bottom + 40, shortened(label, longest_bar_name), svg::ink,
              R"(text-anchor="middle")");
}

}  // namespace scanpd::detail
