#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "assay/expect.hpp"
#include "assay/random.hpp"

namespace trials {

/// Gives the lowest or highest value in its first `rigged` draws. Then it turns fair, so that a
/// loop which rejects those ends.
class RiggedRandom : public assay::Random {
 public:
  RiggedRandom(std::size_t rigged, bool highest, std::uint64_t seed = 1)
      : Random(seed), rigged_(rigged), highest_(highest) {}

  std::vector<std::uint64_t> ranges;  ///< the largest possible value of each rigged draw

 protected:
  virtual void note_range(std::uint64_t most) { ranges.push_back(most); }

  std::uint64_t draw(std::uint64_t most) override {
    if (rigged_ == 0) return Random::draw(most);
    --rigged_;
    note_range(most);
    return highest_ ? most : 0;
  }

 private:
  std::size_t rigged_;
  bool highest_;
};

/// A few small draws give three equal chances only if 3 divides one of their ranges, or if some
/// values are rejected. That shows a bias which is too small to be seen in a sample. The trial
/// `ranges_of` makes a choice among the `three` with a RiggedRandom.
void expect_no_modulo_bias(const auto& ranges_of, const auto& three, const char* things) {
  const auto ranges = ranges_of(three, /*highest*/ false);
  const auto is_biased = [](std::uint64_t most) { return most < 10'000 && (most + 1) % 3 != 0; };
  if (ranges.empty() || ranges.size() > 3 || !std::all_of(ranges.begin(), ranges.end(), is_biased))
    return;
  assay::expect(ranges_of(three, /*highest*/ true) != ranges, "draws among ", ranges[0] + 1,
                " values, which cannot give 3 ", things, " the same chance");
}

}  // namespace trials
