#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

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

}  // namespace trials
