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
  std::size_t tower_links;
  std::size_t head_links;
};

inline constexpr Trial<void(std::vector<Entry>, std::size_t, std::uint64_t)> plant{
    "auto list = list_of(/*key, height*/ {}, /*height of the head*/ {});\nRandom random({})"};
inline constexpr Trial<bool(OrderedKey)> contains{"contains(list, {})"};
inline constexpr Trial<std::optional<OrderedKey>(OrderedKey)> predecessor{"predecessor(list, {})"};
inline constexpr Trial<std::optional<OrderedKey>(OrderedKey)> successor{"successor(list, {})"};
inline constexpr Trial<bool(OrderedKey)> insert{"insert(list, {}, random)"};
inline constexpr Trial<bool(OrderedKey)> erase{"erase(list, {})"};
inline constexpr Trial<Survey()> survey{"// the list"};

/// The heights in the order of insertion, list after list.
inline constexpr Trial<std::vector<std::size_t>(std::size_t, std::size_t, std::uint64_t)> heights{
    "// insert the keys from 1 to {1} into each of {0} empty lists, with one Random({2})"};

inline constexpr Trial<Space(std::size_t, std::uint64_t)> space_after_churn{
    "// insert the keys from 1 to {0} with Random({1}); then erase, insert and again insert each"};

}  // namespace trials
