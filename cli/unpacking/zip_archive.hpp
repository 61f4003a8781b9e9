#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <zip.h>

#include <scanpd/io/input_limits.hpp>

namespace cli {

/// A zip file in memory, which must outlive it. Throws as `unpack` does.
class zip_archive {
 public:
  explicit zip_archive(std::string_view bytes);

  /// Whatever the case of its name.
  [[nodiscard]] bool has(const std::string& name) const;

  /// The name of the archive's one file, if it has no others.
  [[nodiscard]] std::optional<std::string> only_file() const;

  /// All that is read counts towards one limit, since many sheets may point to one large part.
  std::string read(const std::string& name);

 private:
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
  std::uint64_t room_ = scanpd::max_input_bytes;
};

}  // namespace cli
