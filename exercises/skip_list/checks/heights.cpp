#include <algorithm>
#include <cmath>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

std::vector<std::size_t> heights_in(std::size_t lists, std::size_t n, std::uint64_t seed) {
  auto heights = trials::heights(lists, n, seed);
  expect(heights.size() == lists * n, "the number of towers is wrong");
  return heights;
}

/// The chance of a height, where `top` stands for itself and all above it.
double chance_of(std::size_t height, std::size_t top) {
  return std::ldexp(1, -static_cast<int>(std::min(height + 1, top)));
}

void expect_law(const std::vector<std::size_t>& heights) {
  constexpr std::size_t top = 7;
  std::vector<std::uint64_t> counts(top + 1);
  for (const std::size_t height : heights) ++counts[std::min(height, top)];
  std::vector<double> chances;
  for (std::size_t height = 0; height <= top; ++height) chances.push_back(chance_of(height, top));
  for (const std::size_t height : {std::size_t{0}, std::size_t{1}, top}) {
    expect_share({.label = text("towers of height ", height, height == top ? " or more" : ""),
                  .theory = chances[height]},
                 counts[height], heights.size());
  }
  expect_distribution("all heights", counts, chances);
}

void expect_independence(const std::vector<std::size_t>& heights) {
  constexpr std::size_t top = 2;
  std::vector<std::uint64_t> counts((top + 1) * (top + 1));
  for (std::size_t i = 0; i + 1 < heights.size(); i += 2) {
    ++counts[std::min(heights[i], top) * (top + 1) + std::min(heights[i + 1], top)];
  }
  std::vector<double> chances;
  for (std::size_t cell = 0; cell < counts.size(); ++cell) {
    chances.push_back(chance_of(cell / (top + 1), top) * chance_of(cell % (top + 1), top));
  }
  expect_distribution("heights of two towers in a row", counts, chances);
}

}  // namespace

ASSAY_STATISTIC("height i has chance 2^-(i+1)", .points = 1,
                .needs = {"insert links a tower on each of its levels"},
                .hint =
                    "Start at height 0, and add 1 for as long as a fresh, fair coin from `random` "
                    "says so. The list's size and the head's height play no part.") {
  const std::uint64_t seed = seeded_random().bits();
  const auto first = heights_in(1, 64, seed);
  expect(heights_in(1, 64, seed) == first, "the same seed gave other heights the second time");
  const auto heights = heights_in(400, 32, seeded_random().bits());
  expect_law(heights);
  expect_independence(heights);
}

ASSAY_STATISTIC("the tallest tower stays below 2 log2 n", .points = 1,
                .needs = {"insert links a tower on each of its levels"},
                .hint = "A tower should reach height k with chance 2^-k, neither more nor less.") {
  constexpr std::size_t lists = 600;
  for (const std::size_t log_n : {2, 4}) {
    const std::size_t n = std::size_t{1} << log_n;
    const auto heights = heights_in(lists, n, seeded_random().bits());
    std::uint64_t low_lists = 0;
    for (const std::size_t* list = heights.data(); list != heights.data() + lists * n; list += n) {
      low_lists += *std::max_element(list, list + n) < 2 * log_n ? 1 : 0;
    }
    expect_share({.label = text("lists of ", n, " with all heights below ", 2 * log_n),
                  .theory = std::pow(1 - std::pow(n, -2), n)},
                 low_lists, lists);
  }
}

ASSAY_STATISTIC("the list takes O(n) space", .points = 1,
                .needs = {"insert links a tower on each of its levels",
                          "erase unlinks a tower from each of its levels"},
                .hint =
                    "Does erase free the tower? Does insert leave one behind when the key is "
                    "present? Does the head grow only when it must?") {
  for (const std::size_t n : {32, 256}) {
    std::vector<double> links_per_key;
    for (int list = 0; list < 6; ++list) {
      const trials::Space space = trials::space_after_churn(n, seeded_random().bits());
      expect(space.head_links <= 100, "the head has ", space.head_links, " links");
      links_per_key.push_back(static_cast<double>(space.tower_links) / static_cast<double>(n));
    }
    // One tower's number of links has variance 2. The margin covers a cap on heights.
    expect_mean({.label = text("n = ", n), .unit = "links per key", .theory = 2, .margin = 0.001},
                links_per_key, std::sqrt(2 / static_cast<double>(n)));
  }
}
