// The program's readers of gzip and workbooks.

#include <string>

#include <boost/crc.hpp>

#include "refusals.hpp"
#include "unpacking/unpack.hpp"

namespace {

void append_number(std::string& bytes, std::uint64_t number, int size) {
  for (; size > 0; --size, number >>= 8U) bytes += static_cast<char>(number & 0xFFU);
}

/// A zip file of the lines of `text`: a part's name, and then its contents. Mutations of a real
/// archive would seldom get past its checksums.
std::string zipped(std::string_view text) {
  const auto take_line = [&] {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + (line.size() < text.size() ? 1 : 0));
    return line;
  };
  std::string parts;
  std::string directory;
  std::size_t count = 0;
  for (; !text.empty(); ++count) {
    const std::string_view name = take_line();
    const std::string_view contents = take_line();
    std::string header(10, '\0');  // Version, flags, method and date.
    boost::crc_32_type crc;
    crc.process_bytes(contents.data(), contents.size());
    append_number(header, crc.checksum(), 4);
    append_number(header, contents.size(), 4);
    append_number(header, contents.size(), 4);
    append_number(header, name.size(), 4);
    directory.append("PK\1\2").append(2, '\0').append(header).append(10, '\0');
    append_number(directory, parts.size(), 4);
    directory += name;
    parts.append("PK\3\4").append(header).append(name).append(contents);
  }
  std::string end = std::string("PK\5\6").append(4, '\0');
  append_number(end, count, 2);
  append_number(end, count, 2);
  append_number(end, directory.size(), 4);
  append_number(end, parts.size(), 6);
  return parts + directory + end;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return fuzz::read_or_refuse(data, size, [](std::string_view bytes) {
    const bool lists_parts = bytes.starts_with('_');
    bool is_packed_table = false;
    const auto on_note = [&](std::string_view note) {
      is_packed_table = is_packed_table || note.ends_with("of the zip file");
    };
    const std::string file = lists_parts ? zipped(bytes) : std::string(bytes);
    const std::string text = cli::unpack(file, scanpd::decimal_mark::automatic, on_note).text;
    if (!lists_parts) return;
    // A table in a zip file comes back as it was written, and a workbook as lines of CSV.
    fuzz::require(is_packed_table ? bytes.find(text) != std::string_view::npos
                                  : text.ends_with('\n') && text.find('\0') == std::string::npos);
  });
}
