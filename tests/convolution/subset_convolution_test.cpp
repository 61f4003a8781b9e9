#include <scanpd/convolution/subset_convolution.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"

namespace test {

TEST_CASE("both methods of subset convolution follow the definition", "[convolution]") {
  using enum scanpd::convolution_method;
  constexpr std::int64_t nothing = scanpd::minus_infinity<std::int64_t>;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    dice random(seed);
    const std::size_t subsets = std::size_t{1} << (seed % 7);
    const std::size_t budgets = 1 + random.below(seed % 2 == 0 ? 1 : 12);
    std::vector<std::int64_t> f(subsets * budgets);
    std::vector<std::int64_t> g = f;
    for (auto* table : {&f, &g}) {
      for (std::int64_t& entry : *table)
        entry = random.below(4) == 0 ? nothing : random.up_to(12) - 5;
    }
    std::vector<std::int64_t> wanted(f.size(), nothing);
    for (std::size_t i = 0; i < f.size(); ++i) {
      for (std::size_t j = 0; j < g.size(); ++j) {
        const bool fits =
            ((i / budgets) & (j / budgets)) == 0 && i % budgets + j % budgets < budgets;
        if (fits && f[i] != nothing && g[j] != nothing)
          wanted[i + j] = std::max(wanted[i + j], f[i] + g[j]);
      }
    }
    for (const auto method : {automatic, direct, transform}) {
      CAPTURE(seed, method);
      CHECK(scanpd::subset_convolution(f, g, {.budgets = budgets, .method = method}) == wanted);
    }
  }
}

TEST_CASE("the transform's sums of many products do not overflow", "[convolution][large]") {
  dice random(1);
  std::vector<int> table(std::size_t{1} << 16U);
  for (int& entry : table)
    entry = random.below(50) == 0 ? static_cast<int>(random.below(2)) : scanpd::minus_infinity<int>;
  CHECK((
      scanpd::subset_convolution(table, table, {.method = scanpd::convolution_method::transform}) ==
      scanpd::subset_convolution(table, table, {.method = scanpd::convolution_method::direct})));
}

TEST_CASE("subset convolution takes floating values directly only", "[convolution][errors]") {
  using scanpd::invalid_request;
  constexpr auto transform = scanpd::convolution_method::transform;
  const std::vector<double> real{0.5, 2};
  CHECK(scanpd::subset_convolution(real, real) == std::vector{1.0, 2.5});
  CHECK_REFUSED(invalid_request, "integer values",
                scanpd::subset_convolution(real, real, {.method = transform}));
  CHECK_REFUSED(invalid_request, "2^m subsets",
                scanpd::subset_convolution(real, std::vector<double>(4)));
  CHECK_REFUSED(invalid_request, "2^m subsets",
                scanpd::subset_convolution(std::vector<int>(3), std::vector<int>(3)));
  CHECK_REFUSED(invalid_request, "2^m subsets",
                scanpd::subset_convolution(real, real, {.budgets = 0}));
  const std::vector<int> far_apart{0, 100'000'000};
  CHECK_REFUSED(scanpd::limit_exceeded, "too wide a range",
                scanpd::subset_convolution(far_apart, far_apart, {.method = transform}));
  CHECK(scanpd::subset_convolution(far_apart, far_apart) == far_apart);
}

}  // namespace test
