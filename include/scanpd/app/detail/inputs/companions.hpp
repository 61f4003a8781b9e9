#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace scanpd::detail::app {

/// TreeMix writes a network as two files, whose names differ in these.
inline constexpr std::array<std::string_view, 2> companion_extensions{".edges", ".vertices"};

/// What the file may be called that lies beside the file `name`, and has `extension` in place of
/// the other one. Either of the two may end in `.gz`. The names have no folder.
inline std::vector<std::string> companion_names(const std::string& name,
                                                std::string_view extension) {
  for (const std::string_view own : companion_extensions) {
    const std::size_t at = name.rfind(own);
    if (own == extension || at == std::string::npos) continue;
    const std::string alike = std::string(name).replace(at, own.size(), extension);
    return {alike, alike.ends_with(".gz") ? alike.substr(0, alike.rfind('.')) : alike + ".gz"};
  }
  return {};
}

}  // namespace scanpd::detail::app
