#pragma once

// The definitions for io/read_network.hpp, which must come first.

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/formats.hpp>
#include <scanpd/io/detail/network/finish_network.hpp>
#include <scanpd/io/detail/text/encoding.hpp>

namespace scanpd {

SCANPD_DETAIL_DECL network_file::network_file(std::string_view bytes, const note_callback& on_note,
                                              const companion_reader& companion)
    : text_(detail::decode(bytes, on_note)), entries_(detail::with_places(text_, [&] {
        return detail::find_networks({text_, on_note, companion});
      })) {}

SCANPD_DETAIL_DECL std::vector<std::size_t> network_file::sample(std::size_t burn_in) const {
  std::vector<std::size_t> sampled;
  for (std::size_t index = 0, seen = 0; index < size(); ++index) {
    if (entries_[index].is_sampled && seen++ >= burn_in) sampled.push_back(index);
  }
  return sampled;
}

SCANPD_DETAIL_DECL std::size_t network_file::default_index(std::size_t burn_in) const {
  std::vector<std::size_t> candidates = sample(burn_in);
  for (std::size_t index = 0; index < size(); ++index) {
    const detail::network_entry& one = entries_[index];
    if (!one.is_sampled && (burn_in == 0 || one.rank == detail::standing::result))
      candidates.push_back(index);
  }
  if (candidates.empty()) throw invalid_request("the burn-in leaves no network");
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](auto a, auto b) { return entries_[a].rank < entries_[b].rank; });
}

SCANPD_DETAIL_DECL const detail::network_entry& network_file::entry(std::size_t index) const {
  if (index < size()) return entries_[index];
  throw invalid_request(detail::concat({"the file has only ", detail::counted(size(), "network")}));
}

SCANPD_DETAIL_DECL detail::raw_network network_file::checked(std::size_t index,
                                                             const network_options& options) const {
  const detail::network_entry& wanted = entry(index);
  return detail::with_places(
      text_, [&] { return detail::finish_network(wanted.build(text_, options.on_note), options); });
}

SCANPD_DETAIL_DECL network read_network(std::string_view bytes, const network_options& options) {
  const network_file file(bytes, options.on_note);
  if (file.size() > 1) {
    detail::tell(options.on_note, {"read network ", file.default_index() + 1, " of ", file.size()});
  }
  return file.read(file.default_index(), options);
}

}  // namespace scanpd
