#pragma once

#include <optional>

#include "assay/numbers.hpp"
#include "assay/show.hpp"
#include "assay/trial.hpp"

namespace trials {

using assay::Trial;
using Keys = std::vector<std::uint64_t>;

inline constexpr std::uint64_t prime = (std::uint64_t{1} << 61) - 1;

/// A Hash as plain data: an affine function that reaches the first `reach` of its `range` values.
/// Drawn with reach = range / c, rounded up, it is c-universal and no better.
struct Function {
  std::size_t operator()(std::uint64_t key) const {
    return static_cast<std::uint64_t>((assay::Wide{factor} * key + offset) % prime) % reach;
  }

  std::uint64_t factor = 0;
  std::uint64_t offset = 0;
  std::size_t reach = 0;
  std::size_t range = 0;
};

struct FamilyKind {
  std::size_t c;
  std::uint64_t seed;
  std::size_t bad_draws = 0;  ///< before each fair one; they reach at most 3 values
  bool lucky = false;         ///< it tries to give only functions that need no second draw
};

inline std::string shown(const FamilyKind& family) {
  const std::string bad_draws =
      assay::text(", .bad_draws = ", family.bad_draws, " /* before each fair one */");
  return assay::text("{.c = ", family.c, ", .seed = ", assay::show(family.seed),
                     family.bad_draws > 0 ? bad_draws : "",
                     family.lucky ? ", .lucky = true /* only good draws */" : "", "}");
}

struct BucketData {
  Function hash;
  std::size_t start;
};

/// A OneLevel, which has no buckets, or a TwoLevels.
struct Layout {
  Function hash;
  std::vector<BucketData> buckets;
  std::vector<std::optional<std::uint64_t>> cells;
};

inline std::string shown(const Layout& layout) {
  const std::string buckets = assay::text(layout.buckets.size(), " buckets and ");
  std::string cells;
  for (const auto& cell : layout.cells) {
    cells += assay::text(cells.empty() ? "" : ", ", cell ? assay::show(*cell) : "{}");
  }
  return assay::text("/* ", layout.buckets.empty() ? "" : buckets, layout.cells.size(),
                     " cells */ ", "Layout{.hash = ", layout.hash, ", .buckets = ", layout.buckets,
                     ", .cells = {", cells, "}}");
}

inline constexpr Trial<Layout(FamilyKind, Keys)> one_level{
    "const Keys keys = {1};\n"
    "AffineFamily family({0}, keys, /*levels*/ 1);\n"
    "layout_of(build_one_level(keys, family))"};
inline constexpr Trial<Layout(FamilyKind, Keys)> two_levels{
    "const Keys keys = {1};\n"
    "AffineFamily family({0}, keys, /*levels*/ 2);\n"
    "layout_of(build_two_levels(keys, family))"};

inline constexpr Trial<void(Layout)> load{"const WatchedTable table({})"};
inline constexpr Trial<bool(std::uint64_t)> query{
    "contains({}, table.hash, table.buckets, table.cells)"};

struct DrawsPerTable {
  double first_level;
  double second_level;  ///< for tables of 3 or more cells
};

inline constexpr Trial<double(FamilyKind, Keys)> one_level_draws{
    "const Keys keys = {1};\n"
    "AffineFamily family({0}, keys, /*levels*/ 1);\n"
    "build_one_level(keys, family);\n"
    "family.draws()"};
inline constexpr Trial<DrawsPerTable(FamilyKind, Keys)> two_level_draws{
    "const Keys keys = {1};\n"
    "AffineFamily family({0}, keys, /*levels*/ 2);\n"
    "draws_per_table(build_two_levels(keys, family), family)"};

}  // namespace trials
