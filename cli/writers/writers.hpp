#pragma once

#include <string>

#include <scanpd/app/detail/commands/sample.hpp>

#include "layer.hpp"
#include "writers/pages.hpp"

namespace cli {

/// Prints results as text, CSV or JSON.
struct writer {
  std::string (*text_of)(const report& found);

  /// A network's part of a sample's output. It may be made on any thread.
  page (*page_of)(const sample::member& member);
  void (*print_sample)(const sample& all, const spooled_pages& pages);
};

extern const writer text_writer, csv_writer, json_writer;

}  // namespace cli
