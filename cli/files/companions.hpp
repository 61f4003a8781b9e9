#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <scanpd/app/detail/inputs/companions.hpp>

namespace cli {

using scanpd::detail::app::companion_extensions;

/// The path of the first of the `companion_names` that exists beside `path`.
std::optional<std::string> companion_of(const std::string& path, std::string_view extension);

}  // namespace cli
