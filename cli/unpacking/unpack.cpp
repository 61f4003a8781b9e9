#include <array>
#include <string_view>
#include <utility>

#include "unpacking/gzip.hpp"
#include "unpacking/unpack.hpp"
#include "unpacking/workbook.hpp"

namespace cli {
namespace {

using namespace std::string_view_literals;

struct signature {
  std::size_t offset;
  std::string_view bytes, refusal;
};

constexpr std::array unread_kinds{
    signature{0, "\xD0\xCF\x11\xE0",
              "this is an old Excel workbook (.xls), or one with a password; save it as .xlsx "
              "without a password, or as CSV"},
    signature{4, "1AY&SY", "this is compressed with bzip2; unpack it, or use gzip"},
    signature{0, "\3757zXZ", "this is compressed with xz; unpack it, or use gzip"},
    signature{0, "\x28\xB5\x2F\xFD", "this is compressed with zstd; unpack it, or use gzip"},
    signature{257, "ustar\0"sv, "this is a tar archive; unpack it, and give one of its files"},
    signature{257, "ustar  \0"sv, "this is a tar archive; unpack it, and give one of its files"},
    signature{0, gzip_signature, "this is compressed with gzip twice; unpack it once"}};

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6");
}

}  // namespace

#ifndef SCANPD_CLI_HAS_GZIP
std::string gunzip(std::string_view /*packed*/) {
  refuse_input("this build cannot read gzip files, for want of zlib; unpack the file");
}
#endif

#ifndef SCANPD_CLI_HAS_XLSX
unpacked workbook_as_csv(std::string_view /*bytes*/, scanpd::decimal_mark /*mark*/,
                         const scanpd::note_callback& /*on_note*/) {
  refuse_input(
      "this build cannot read workbooks or other zip files, for want of libzip and pugixml; save "
      "the table as CSV");
}
#endif

unpacked unpack(std::string bytes, scanpd::decimal_mark mark,
                const scanpd::note_callback& on_note) {
  if (bytes.starts_with(gzip_signature)) bytes = gunzip(bytes);
  if (is_zip(bytes)) return workbook_as_csv(bytes, mark, on_note);
  for (const signature& kind : unread_kinds) {
    if (bytes.size() > kind.offset &&
        std::string_view(bytes).substr(kind.offset).starts_with(kind.bytes))
      refuse_input(std::string(kind.refusal));
  }
  return {std::move(bytes), mark};
}

}  // namespace cli
