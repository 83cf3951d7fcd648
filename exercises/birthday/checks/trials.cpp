#include "trials.hpp"

#include <optional>

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

auto& source() { return assay::case_state<std::optional<assay::Random>>(); }

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(chance, collision_chance);
  implement(bound, collision_bound);
  implement(keys_for, keys_for_chance);
  implement(slots, expected_slots);
  implement(seed, [](Number value) { source().emplace(value); });
  implement(simulate, [](Number n, Number m, Number runs) {
    return runs_with_collision(n, m, runs, *source());
  });
  implement(simulate_once, [](Number value, Number n, Number m, Number runs) {
    Random random(value);
    return runs_with_collision(n, m, runs, random);
  });
  implement(watch_draws, [](Number value, Number n, Number m, Number runs) {
    helpers::WatchedRandom random(value);
    runs_with_collision(n, m, runs, random);
    return random.draws;
  });
  implement(collide, [](Hash hash, Number n, Number m) {
    return helpers::colliding_keys_and_calls([=](Number key) { return slot_of(hash, key, m); }, n,
                                             m);
  });
}
