// The laws of scoring, over generated exercises and outcomes.

#include "results/score.hpp"

#include "../../seeded_property.hpp"

namespace assay {
namespace {

struct Scenario {
  std::vector<CheckRule> rules;
  std::vector<Outcome> outcomes;

  ExerciseResult result() const { return {.checks = score(rules, outcomes)}; }
};

const Verdict leak{Status::failed, "leaks"};

/// Visible checks, perhaps one on leaks, a suite, and hidden ones of both kinds.
Scenario any_scenario() {
  Scenario scenario;
  const auto add = [&](CheckKind kind, bool hidden, bool in_suite) {
    const bool is_on_leaks = kind == CheckKind::memory;
    CheckRule rule{std::to_string(scenario.rules.size()), kind, hidden, in_suite,
                   0.25 * static_cast<double>(1 + below(12))};
    if (!hidden && !is_on_leaks && below(4) == 0) rule.cap = 0.25 * static_cast<double>(below(4));
    for (const auto& earlier : scenario.rules) {
      if (earlier.in_suite == in_suite && below(5) == 0) rule.needs.push_back(earlier.name);
    }
    Outcome outcome{rule.name, {is_on_leaks || below(4) > 0 ? Status::passed : Status::failed}};
    if (!is_on_leaks && below(4) == 0) outcome.leak = leak;
    outcome.shows_wrong_method = outcome.verdict.status == Status::failed && below(2) == 0;
    scenario.rules.push_back(rule);
    scenario.outcomes.push_back(outcome);
  };
  for (const bool hidden : {false, true}) {
    for (auto count = below(4) + (hidden ? 0 : 1); count > 0; --count)
      add(CheckKind::property, hidden, false);
    if (!hidden && below(2) == 0) add(CheckKind::memory, false, false);
    for (auto count = below(3); count > 0; --count) add(CheckKind::example, hidden, true);
  }
  return scenario;
}

TEST(Score, OneMoreFaultNeverRaisesIt) {
  expect_always(
      [] {
        Scenario scenario = any_scenario();
        const double before = scenario.result().score();
        Outcome& outcome = scenario.outcomes[below(scenario.outcomes.size())];
        const std::size_t fault = below(3);
        if (fault == 0) outcome.leak = leak;
        if (fault > 0) outcome.verdict.status = fault == 1 ? Status::crashed : Status::failed;
        if (fault == 2) outcome.shows_wrong_method = true;
        RC_ASSERT(scenario.result().score() <= before);
      },
      20'000);
}

TEST(Score, IsFullIfAndOnlyIfNothingFailsOrLeaks) {
  expect_always(
      [] {
        const Scenario scenario = any_scenario();
        const auto& outcomes = scenario.outcomes;
        const bool is_right = std::all_of(outcomes.begin(), outcomes.end(), [](auto& outcome) {
          return outcome.verdict.status == Status::passed && !outcome.leak;
        });
        RC_ASSERT((scenario.result().score() == points_of(scenario.rules)) == is_right);
      },
      5000);
}

TEST(Score, ALeakSkipsNoCheckAndLiftsNoCap) {
  expect_always(
      [] {
        const Scenario leaking = any_scenario();
        Scenario tight = leaking;
        for (auto& outcome : tight.outcomes) outcome.leak.reset();
        const auto with = leaking.result().checks;
        const auto without = tight.result().checks;
        for (std::size_t index = 0; index < with.size(); ++index) {
          RC_ASSERT((with[index].status == Status::skipped) ==
                    (without[index].status == Status::skipped));
          RC_ASSERT(with[index].cap == without[index].cap);
        }
      },
      5000);
}

TEST(Score, ACheckWithNoOutcomeIsNoGrade) {
  expect_always([] {
    Scenario scenario = any_scenario();
    scenario.outcomes.resize(below(scenario.outcomes.size()));
    RC_ASSERT(scenario.result().has(Status::grader_error));
  });
}

}  // namespace
}  // namespace assay
