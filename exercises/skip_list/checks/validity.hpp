#pragma once

#include "assay/expect.hpp"
#include "trials.hpp"

namespace trials {

/// Each level holds exactly the towers that reach it.
inline void expect_levels(const Survey& list) {
  assay::expect(list.obstacle.empty(), list.obstacle);
  for (const auto& [key, height] : list.towers) {
    assay::expect(height < list.levels.size(), "the tower of ", key, " is taller than the head");
  }
  for (std::size_t level = 0; level < list.levels.size(); ++level) {
    std::vector<std::int64_t> keys;
    for (const auto& [key, height] : list.towers) {
      if (height >= level) keys.push_back(key);
    }
    assay::expect(list.levels[level] == keys, "the towers of ", keys, " reach level ", level,
                  ", but it links ", list.levels[level]);
  }
}

}  // namespace trials
