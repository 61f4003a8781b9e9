#include <limits>

#include <scanpd/convolution/max_plus.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

namespace {

template <class T>
bool every_path_matches_the_definition(std::size_t left, std::size_t right) {
  dice random(left * 7919 + right);
  const auto draw = [&](std::size_t size) {
    std::vector<T> row(size);
    for (T& entry : row)
      entry = random.below(5) == 0 ? scanpd::minus_infinity<T>
                                   : static_cast<T>(2000 * random.fraction() - 1000);
    return row;
  };
  const std::vector<T> a = draw(left);
  const std::vector<T> b = draw(right);
  std::vector<T> wanted(left + right - 1, scanpd::minus_infinity<T>);
  for (std::size_t i = 0; i < left; ++i) {
    for (std::size_t j = 0; j < right; ++j) {
      if (a[i] != scanpd::minus_infinity<T> && b[j] != scanpd::minus_infinity<T>)
        wanted[i + j] = std::max(wanted[i + j], a[i] + b[j]);
    }
  }
  using enum scanpd::instruction_set;
  const auto paths = {automatic, portable, avx2, avx512};
  return std::all_of(paths.begin(), paths.end(), [&](scanpd::instruction_set path) {
    return !scanpd::is_supported(path) ||
           scanpd::max_plus_convolution(a, b, {.instructions = path}) == wanted;
  });
}

}  // namespace

TEST_CASE("every path of the kernel gives the sums of the definition", "[convolution]") {
  for (const std::size_t left : {1U, 2U, 7U, 8U, 33U, 64U, 129U, 513U, 1100U}) {
    for (const std::size_t right : {1U, 9U, 63U, 128U, 600U, 2100U}) {
      CAPTURE(left, right);
      CHECK(every_path_matches_the_definition<double>(left, right));
      CHECK(every_path_matches_the_definition<float>(left, right));
      CHECK(every_path_matches_the_definition<std::int32_t>(left, right));
      CHECK(every_path_matches_the_definition<std::int64_t>(left, right));
    }
  }
  CHECK(every_path_matches_the_definition<long double>(100, 300));
}

TEST_CASE("the kernel refuses what it could not add", "[convolution][errors]") {
  const std::vector<int> fine{1, 2};
  CHECK(scanpd::max_plus_convolution(fine, std::vector<int>{}).empty());
  CHECK_REFUSED(
      scanpd::invalid_request, "entry 1",
      scanpd::max_plus_convolution(fine, std::vector{0, std::numeric_limits<int>::max()}));
  const std::vector<double> undefined{std::numeric_limits<double>::quiet_NaN()};
  CHECK_REFUSED(scanpd::invalid_request, "entry 0",
                scanpd::max_plus_convolution(undefined, undefined));
  const auto unknown = static_cast<scanpd::instruction_set>(99);  // NOLINT(*EnumCastOutOfRange)
  CHECK_REFUSED(scanpd::invalid_request, "instruction set",
                scanpd::max_plus_convolution(fine, fine, {.instructions = unknown}));
}

}  // namespace test
