#pragma once

// The definitions for io/read_taxa.hpp, which must come first.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/tables/list_reader.hpp>
#include <scanpd/io/detail/text/encoding.hpp>

namespace scanpd {

namespace detail {

SCANPD_DETAIL_DECL std::vector<std::size_t> names_in(std::string_view bytes, const name_list& known,
                                                     const note_callback& on_note,
                                                     table_hints hints) {
  const std::string text = decode(bytes, on_note);
  return with_places(text, [&] { return list_reader(text, known, hints).read(on_note); });
}

}  // namespace detail

}  // namespace scanpd
