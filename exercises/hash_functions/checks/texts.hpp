#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "assay/random.hpp"

// Sets of different strings. A fixed hash function promises nothing for a random choice of them,
// so they do not depend on the run's seed: a function that passes once passes always.
namespace texts {

using Texts = std::vector<std::string>;

inline constexpr std::size_t count = 2000;

/// Made-up words of two to four syllables.
inline Texts words() {
  assay::Random random(1);
  const auto one_of = [&](const std::string& letters) {
    return letters[random.below(letters.size())];
  };
  std::set<std::string> words;
  while (words.size() < count) {
    std::string word;
    for (auto syllables = random.between(2, 4); syllables > 0; --syllables) {
      word += one_of("bcdfghklmnprstvw");
      word += one_of("aeiou");
      if (random.coin()) word += one_of("lnrst");
    }
    words.insert(word);
  }
  return {words.begin(), words.end()};
}

inline Texts anagrams() {
  Texts all;
  for (std::string word = "aeinrst"; all.size() < count;) {
    all.push_back(word);
    std::next_permutation(word.begin(), word.end());
  }
  return all;
}

inline Texts numbered(const std::string& before, std::size_t first, std::size_t stride,
                      const std::string& after) {
  Texts all;
  for (std::size_t i = 0; i < count; ++i) {
    all.push_back(before + std::to_string(first + i * stride) + after);
  }
  return all;
}

inline Texts student_numbers() { return numbered("s", 3141592, 1, ""); }
inline Texts strides() { return numbered("", 0, 1000, ""); }
inline Texts paths() { return numbered("/courses/algorithms/", 1, 1, "/hashing/solution.cpp"); }

}  // namespace texts
