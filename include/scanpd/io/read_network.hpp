#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/detail/front/graph_of.hpp>
#include <scanpd/io/detail/front/network_entry.hpp>
#include <scanpd/io/input_limits.hpp>
#include <scanpd/io/network.hpp>
#include <scanpd/io/network_options.hpp>

namespace scanpd {

/// The networks in a text. Its format and encoding are detected.
///
/// Throws `parse_error` for a broken text or network, and `limit_exceeded` past the input limits.
class network_file {
 public:
  SCANPD_DETAIL_DECL explicit network_file(std::string_view bytes,
                                           const note_callback& on_note = {},
                                           const companion_reader& companion = {});

  /// At least 1.
  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  /// May be empty, or shared with other networks.
  [[nodiscard]] const std::string& name(std::size_t index) const { return entry(index).name; }

  /// The networks that make up the file's sample, without the first `burn_in`. That is all of them,
  /// but for the start and the summary of a chain.
  [[nodiscard]] SCANPD_DETAIL_DECL std::vector<std::size_t> sample(std::size_t burn_in = 0) const;

  /// The result that a log names, else the first in a NETWORKS block, else the first with a
  /// reticulation, else the first. Throws `invalid_request` if `burn_in` leaves none.
  [[nodiscard]] SCANPD_DETAIL_DECL std::size_t default_index(std::size_t burn_in = 0) const;

  /// Throws `invalid_request` for an index past the end.
  template <any_network Graph = network>
  [[nodiscard]] Graph read(std::size_t index, const network_options& options = {}) const {
    return detail::graph_of<Graph>(checked(index, options));
  }

 private:
  [[nodiscard]] SCANPD_DETAIL_DECL const detail::network_entry& entry(std::size_t index) const;
  [[nodiscard]] SCANPD_DETAIL_DECL detail::raw_network checked(
      std::size_t index, const network_options& options) const;

  std::string text_;
  detail::network_entries entries_;
};

/// The default network of a text, with a note if there are others. Throws as `network_file` does.
SCANPD_DETAIL_DECL network read_network(std::string_view bytes,
                                        const network_options& options = {});

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/read_network.ipp>
#endif
