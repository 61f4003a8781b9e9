#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <nlohmann/json.hpp>

#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/app/detail/words/printable.hpp>

#include "layer.hpp"
#include "writers/json_syntax.hpp"

namespace cli::json {
namespace {

struct scalar_appender {
  std::string& text;

  void operator()(std::nullptr_t) const { text += "null"; }
  void operator()(bool truth) const { text += truth ? "true" : "false"; }
  void operator()(std::size_t count) const { text += std::to_string(count); }
  void operator()(double number) const { append_exact(text, number); }

  void operator()(scanpd::decimal money) const {
    if (money.places > 0) return append_exact(text, nearest_double(money));
    text += std::to_string(money.digits);
  }

  void operator()(std::string_view words) const {
    const auto plain = [](unsigned char c) {
      return c >= ' ' && c < 0x7F && c != '"' && c != '\\';
    };
    if (std::all_of(words.begin(), words.end(), plain)) {
      text += '"';
      text += words;
      text += '"';
    } else {
      text += printable(nlohmann::json(std::string(words)).dump(), stand_in::json_escape);
    }
  }
};

}  // namespace

void append_exact(std::string& text, double number) {
  if (!std::isfinite(number)) {
    text += "null";
    return;
  }
  // These are the digits of `dump`, without the serializer that it sets up on each call.
  std::array<char, 64> digits{};
  text.append(digits.data(),
              nlohmann::detail::to_chars(digits.data(), digits.data() + digits.size(), number));
}

void append(std::string& text, const scalar& value) { std::visit(scalar_appender{text}, value); }

void append_record(std::string& text, std::initializer_list<field> fields) {
  text += '{';
  for (const field& next : fields) {
    if (&next != fields.begin()) text += ',';
    append(text, next.key);
    text += ':';
    append(text, next.value);
  }
  text += '}';
}

void object::add(std::initializer_list<field> fields) {
  for (const auto& [key, value] : fields) append(values_[key], value);
}

void object::add_written(std::string_view key, std::string written) {
  values_[key] = std::move(written);
}

std::string object::written(std::string_view before, std::string_view after) const {
  std::size_t size = before.size() + after.size() + 2;
  for (const auto& [key, value] : values_) size += key.size() + value.size() + 4;
  std::string text;
  text.reserve(size);
  text.append(before) += '{';
  for (const auto& [key, value] : values_)
    text.append(text.size() > before.size() + 1 ? ",\"" : "\"").append(key).append("\":") += value;
  text.append("}").append(after);
  return text;
}

}  // namespace cli::json
