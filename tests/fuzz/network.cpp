// Extended Newick, Nexus and edge lists, which share one entry. What is read must write and read
// back.

#include <string>

#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/read_network.hpp>

#include "refusals.hpp"

namespace {

void check_round_trip(const scanpd::network& g) {
  std::size_t roots = 0;
  for (std::size_t v = 0; v < num_vertices(g); ++v) roots += in_degree(v, g) == 0 ? 1U : 0U;
  if (roots != 1) return;
  const std::string written = scanpd::to_newick(g);
  try {
    fuzz::require(scanpd::to_newick(scanpd::read_network(written)) == written);
  } catch (const scanpd::parse_error&) {
    fuzz::require(false);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return fuzz::read_or_refuse(data, size, [](std::string_view bytes) {
    const scanpd::network_file file(bytes);
    check_round_trip(file.read(file.default_index(), {.missing_length = 1}));
    check_round_trip(file.read(file.size() - 1));
  });
}
