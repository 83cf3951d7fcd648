#pragma once

// What the printed cases use beyond birthday.hpp. The trials run the same code.

#include <utility>

#include "assay/random.hpp"
#include "birthday.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// A Random that notes how many draws it gave, and below which bound.
class WatchedRandom : public assay::Random {
 public:
  using Random::Random;

  Draws draws{0, 0};

 protected:
  Number draw(Number most) override {
    draws.bound = draws.count == 0 || draws.bound == most + 1 ? most + 1 : 0;
    ++draws.count;
    return Random::draw(most);
  }
};

/// What `colliding_keys(hash, n, m)` returns, and how often it calls `hash`.
template <class Function>
Found colliding_keys_and_calls(Function hash, Number n, Number m) {
  Number calls = 0;
  const auto counted = [&](Number key) {
    ++calls;
    return hash(key);
  };
  Numbers keys = colliding_keys(counted, n, m);
  return {std::move(keys), calls};
}

}  // namespace trials::helpers
