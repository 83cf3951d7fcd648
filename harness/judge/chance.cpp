#include "assay/chance.hpp"

#include <algorithm>
#include <tuple>

#include "judge/running_check.hpp"

namespace assay {
namespace {

using Answers = std::vector<protocol::Answer>;

/// Moves, allocations and steps are left out: a buffer or table that is set up once changes them.
bool repeats(const protocol::Answer& first, const protocol::Answer& second) {
  const auto shown_choices = [](const protocol::Answer& answer) {
    return std::tie(answer.result, answer.exception, answer.cost.comparisons, answer.cost.accesses,
                    answer.cost.draws, answer.cost.draw_checksum);
  };
  return shown_choices(first) == shown_choices(second);
}

/// Whether both took the same numbers from a Random, or none. A trial's rigged Random has no
/// checksum, and a call that throws has no counts; neither shows a fault.
bool drew_alike(const protocol::Answer& first, const protocol::Answer& second) {
  const bool rigged = first.cost.draws > 0 && first.cost.draw_checksum == 0;
  return !rigged && first.exception.empty() &&
         first.cost.draw_checksum == second.cost.draw_checksum;
}

}  // namespace

void expect_chance_from_random(
    const std::function<void(Script&, std::uint64_t seed)>& write_calls) {
  constexpr int seeds = 8;
  constexpr auto advice = ". Use only `random`, and no rand(), clock or generator of your own";
  judge::RunningCheck& check = judge::RunningCheck::current();
  const auto answers_to = [&](std::uint64_t seed) {
    Script script;
    write_calls(script, seed);
    script.run_for_costs();
    return check.cases.last_case().answers;
  };

  Answers previous;
  bool follows_seed = false;
  for (int round = 0; round < seeds; ++round) {
    const std::uint64_t seed = check.random().below(1'000'000);
    const Answers answers = answers_to(seed);
    const Answers again = answers_to(seed);
    expect(std::equal(answers.begin(), answers.end(), again.begin(), again.end(), repeats),
           "with the same seed, a second run chose differently", advice);
    if (round > 0 &&
        !std::equal(answers.begin(), answers.end(), previous.begin(), previous.end(), drew_alike))
      follows_seed = true;
    previous = answers;
  }
  expect(follows_seed, "nothing is drawn from the `random` that was given", advice);
}

}  // namespace assay
