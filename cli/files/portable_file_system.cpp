// For systems without POSIX: as much as the standard library can tell and keep.

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>

#include "files/file_system.hpp"

namespace cli {
namespace {

namespace fs = std::filesystem;

int last_error() { return errno != 0 ? errno : EIO; }

}  // namespace

void check_writable(const std::string& path) {
  if (fs::is_directory(path)) refuse_to_write(path, EISDIR);
  if (!fs::is_directory(fs::absolute(path).parent_path())) refuse_to_write(path, ENOENT);
  if (fs::exists(path) && (fs::status(path).permissions() & fs::perms::owner_write) == fs::perms{})
    refuse_to_write(path, EACCES);
}

void check_standard_output() { write_standard_output(""); }

bool overwrites_input(const std::string& output, const std::string& input) {
  std::error_code ignored;
  return fs::is_regular_file(output) && fs::equivalent(output, input, ignored);
}

bool overwrites_output(const std::string& output, const std::string& other) {
  if (fs::exists(output)) return overwrites_input(output, other);
  return fs::weakly_canonical(fs::absolute(output)) == fs::weakly_canonical(fs::absolute(other));
}

bool leads_to_terminal(const std::string& output) {
  std::error_code ignored;
  return fs::is_character_file(output, ignored);
}

bool share_a_pipe(const std::string& input, const std::string& other) {
  return input == "-" && other == "-";
}

void write_file(const std::string& path, std::string_view contents) {
  const bool exists = fs::exists(path);
  const bool in_place =
      exists ? !fs::is_regular_file(path) || fs::hard_link_count(path) > 1 : fs::is_symlink(path);
  const fs::path target = in_place ? fs::path(path) : fs::weakly_canonical(path);
  const fs::path draft =
      in_place ? target
               : target.parent_path() / (".scanpd-" + std::to_string(std::random_device{}()));
  std::ofstream stream(draft, std::ios::binary);
  std::error_code ignored;
  if (exists && !in_place) fs::permissions(draft, fs::status(target).permissions(), ignored);
  stream << contents;
  stream.close();
  std::error_code error(stream ? 0 : last_error(), std::generic_category());
  if (!in_place && !error) fs::rename(draft, target, error);
  if (!error) return;
  if (!in_place) fs::remove(draft, ignored);
  refuse_to_write(path, error.default_error_condition().value());
}

void write_standard_output(std::string_view text) {
  if (!(std::cout << text).flush()) refuse_to_write("standard output", last_error());
}

scratch_file open_scratch_file() { return scratch_file(std::tmpfile()); }

}  // namespace cli
