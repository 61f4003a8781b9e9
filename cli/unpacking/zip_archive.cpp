#include <array>
#include <cstddef>
#include <new>

#include <scanpd/errors.hpp>

#include "unpacking/unpack.hpp"
#include "unpacking/zip_archive.hpp"

namespace cli {

zip_archive::zip_archive(std::string_view bytes) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, decltype(&zip_error_fini)> on_leaving(&error, zip_error_fini);
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  if (source == nullptr) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  if (archive_) return;  // It owns the source now.
  zip_source_free(source);
  refuse_input(std::string("this workbook or zip file is cut off or corrupt: ") +
               zip_error_strerror(&error));
}

bool zip_archive::has(const std::string& name) const {
  return zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::optional<std::string> zip_archive::only_file() const {
  if (zip_get_num_entries(archive_.get(), 0) != 1) return std::nullopt;
  const char* const name = zip_get_name(archive_.get(), 0, 0);
  if (name == nullptr || std::string_view(name).ends_with('/')) return std::nullopt;
  return name;
}

std::string zip_archive::read(const std::string& name) {
  const std::string unreadable = "cannot read the zip file's part '" + name + "': ";
  zip_stat_t declared;
  if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &declared) != 0)
    refuse_input(unreadable + "it is missing");
  if (declared.size > room_)
    throw scanpd::limit_exceeded(
        "the workbook or zip file unpacks to more than the limit of 1 GiB");
  room_ -= declared.size;

  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen_index(archive_.get(), declared.index, 0), zip_fclose);
  if (!file) refuse_input(unreadable + zip_strerror(archive_.get()));
  std::string contents;
  std::array<char, std::size_t{1} << 14U> piece{};
  // The checksum is tested by the read that finds the end.
  while (contents.size() <= declared.size) {
    const zip_int64_t count = zip_fread(file.get(), piece.data(), piece.size());
    if (count < 0) refuse_input(unreadable + zip_file_strerror(file.get()));
    if (count == 0) break;
    contents.append(piece.data(), static_cast<std::size_t>(count));
  }
  if (contents.size() != declared.size) refuse_input(unreadable + "it has not the size it claims");
  return contents;
}

}  // namespace cli
