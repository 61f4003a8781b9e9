#include <filesystem>
#include <system_error>

#include "files/companions.hpp"

namespace cli {

std::optional<std::string> companion_of(const std::string& path, std::string_view extension) {
  const std::string name = std::filesystem::path(path).filename().string();
  for (const std::string& other : scanpd::detail::app::companion_names(name, extension)) {
    std::string candidate = path.substr(0, path.size() - name.size()) + other;
    if (std::error_code ignored; std::filesystem::exists(candidate, ignored)) return candidate;
  }
  return std::nullopt;
}

}  // namespace cli
