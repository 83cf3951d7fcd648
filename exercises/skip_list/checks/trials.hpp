#pragma once

#include "assay/trial.hpp"

namespace trials {

using assay::OrderedKey;
using assay::Trial;

struct Entry {
  std::int64_t key;
  std::size_t height;
};

struct Survey {
  std::vector<Entry> towers;                      ///< along level 0
  std::vector<std::vector<std::int64_t>> levels;  ///< the keys along each of the head's levels
  std::string obstacle;                           ///< why a level could not be followed to its end
};

struct Space {
  std::size_t towers;
  std::size_t tower_links;
  std::size_t head_links;
  std::size_t freed;  ///< calls of free_tower
};

/// What inserts made of the results of their first draw from the Random.
struct FirstDraw {
  std::size_t results;     ///< how many it has, each tried once; 0 if they are too many to try
  std::size_t flat;        ///< those that gave height 0
  std::size_t flat_alone;  ///< those that did so with no further draw
};

using Heights = std::vector<std::size_t>;

inline constexpr Trial<void(std::vector<Entry>, std::size_t, std::uint64_t)> create{
    "auto list = list_of(/*key, height*/ {}, /*height of the head*/ {});\nRandom random({})"};
inline constexpr Trial<bool(OrderedKey)> contains{"contains(list, {})"};
inline constexpr Trial<std::optional<OrderedKey>(OrderedKey)> predecessor{"predecessor(list, {})"};
inline constexpr Trial<std::optional<OrderedKey>(OrderedKey)> successor{"successor(list, {})"};
inline constexpr Trial<bool(OrderedKey)> insert{"insert(list, {}, random)"};
inline constexpr Trial<bool(OrderedKey)> erase{"erase(list, {})"};
inline constexpr Trial<Survey()> survey{"list.towers_and_levels()"};

/// The towers that have not been freed, linked or not.
inline constexpr Trial<Space()> space{"list.towers_and_links()"};

/// Downwards, since that is quick even where searches are slow.
inline constexpr Trial<void(std::int64_t)> fill{
    "for (int n = {}; n > 0; --n) insert(list, OrderedKey(2 * n), random)"};

/// The heights in the order of insertion, list after list.
inline constexpr Trial<Heights(std::size_t, std::size_t, std::size_t, std::uint64_t)> heights{
    "// insert the keys from 1 to {1} into each of {0} lists, with one Random;\n"
    "// each list starts with a head of height {2} and one larger key\n"
    "heights_in_lists({0}, {1}, {2}, /*seed*/ {3})"};

inline constexpr Trial<FirstDraw(std::uint64_t)> first_draw{
    "// insert one key for each result of the first draw; later draws are random\n"
    "try_each_first_draw(/*seed*/ {})"};

/// At index k, the height after k draws with the given extreme result and one with the other.
inline constexpr Trial<Heights(bool, std::uint64_t)> heights_after_runs{
    "// insert one key after each run of 0 to 15 equal draws; later draws are random\n"
    "heights_after_equal_draws(/*highest result*/ {}, /*seed*/ {})"};

}  // namespace trials
