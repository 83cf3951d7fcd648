#include <fmt/format.h>

#include <algorithm>

#include "cli/progress.hpp"
#include "staff/authoring/solutions.hpp"
#include "staff/authoring/verify.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

class SeedSweep {
 public:
  /// On how many seeds something held, and the first on which it did not.
  struct Tally {
    std::uint64_t held = 0;
    std::uint64_t odd_seed = 0;
    bool needs_chance = true;
  };

  SeedSweep(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t first,
            std::uint64_t count)
      : evaluator_(evaluator),
        exercise_(exercise),
        first_(first),
        count_(count),
        rules_(evaluator.recordings().rules(exercise)) {}

  template <class Keep>
  Arguments checks(Keep keep) const {
    Arguments names;
    for (const auto& rule : rules_) {
      if (keep(rule)) names.push_back(rule.name);
    }
    return names;
  }

  bool is_hidden(const std::string& check) const {
    return !checks([&](const CheckRule& rule) {
              return rule.name == check && rule.hidden;
            }).empty();
  }

  Tally passes(const Design& design, const Arguments& only, unsigned jobs) const {
    const ExerciseResult first = result_of(design.files, first_, only);
    const Arguments again = first.all_passed() ? checks_with_chance(first) : only;
    return tally(jobs, [&](std::uint64_t seed) {
      return (seed == first_ || again.empty() ? first : result_of(design.files, seed, again))
          .all_passed();
    });
  }

  /// A subtle mistake must be caught by its own check. For another, any visible one will do.
  Tally is_caught(const Mistake& mistake) const {
    const auto by_its_check = [&](std::uint64_t seed) {
      return result_of(mistake.files, seed, {mistake.caught_by});
    };
    // A check that finds it before it draws anything finds it on every seed.
    for (const auto& check : by_its_check(first_).checks) {
      if (check.name == mistake.caught_by && !check.by_chance &&
          catches({.checks = {check}}, check.name))
        return {count_, 0, false};
    }
    return tally(1, [&](std::uint64_t seed) {
      return catches(by_its_check(seed), mistake.caught_by) ||
             (!mistake.subtle && shows_at_home(mistake, seed));
    });
  }

  Tally is_caught_at_home(const Mistake& mistake) const {
    return tally(1, [&](std::uint64_t seed) { return shows_at_home(mistake, seed); });
  }

 private:
  bool shows_at_home(const Mistake& mistake, std::uint64_t seed) const {
    const Arguments visible = checks([](const CheckRule& rule) { return !rule.hidden; });
    const ExerciseResult result = result_of(mistake.files, seed, visible);
    return std::any_of(visible.begin(), visible.end(),
                       [&](auto& name) { return catches(result, name); });
  }

  ExerciseResult result_of(const Files& files, std::uint64_t seed, const Arguments& only) const {
    return evaluator_.evaluate(
        exercise_, {files},
        {.seed = seed, .only = only, .explain = false, .asks_reference = false});
  }

  template <class Holds>
  Tally tally(unsigned jobs, Holds holds) const {
    std::vector<char> held(count_);
    in_parallel(count_, jobs, [&](std::size_t index) { held[index] = holds(first_ + index); });
    return {static_cast<std::uint64_t>(std::count(held.begin(), held.end(), 1)),
            first_ + (std::find(held.begin(), held.end(), 0) - held.begin())};
  }

  const Evaluator& evaluator_;
  const Exercise& exercise_;
  std::uint64_t first_;
  std::uint64_t count_;
  std::vector<CheckRule> rules_;
};

}  // namespace

Findings verify_seeds(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t first,
                      std::uint64_t count, const SeedScope& scope, unsigned jobs) {
  auto mistakes = known_mistakes(exercise, check_names(evaluator, exercise));
  std::erase_if(mistakes, [&](const Mistake& mistake) {
    return (scope.only_statistics && !mistake.subtle) ||
           !contains(mistake.name, scope.mistake.value_or(""));
  });
  const SeedSweep sweep(evaluator, exercise, first, count);
  const Arguments chosen = sweep.checks([&](const CheckRule& rule) {
    return !scope.only_statistics || rule.kind == CheckKind::statistic;
  });
  if (chosen.empty()) return {{"  no check is of the kind statistic"}};
  const auto seeds = [&](const SeedSweep::Tally& tally) {
    return fmt::format("on {} of {} seeds{}", tally.held, count,
                       tally.held == count ? "" : fmt::format("; see --seed {}", tally.odd_seed));
  };

  Findings findings;
  const auto designs = scope.mistake ? std::vector<Design>() : correct_designs(exercise);
  Progress progress(exercise.name, designs.size() + mistakes.size());
  for (const auto& design : designs) {
    const auto tally = sweep.passes(design, chosen, jobs);
    findings.add(tally.held == count, design.name + " passes " + seeds(tally));
    progress.advance();
  }
  std::vector<SeedSweep::Tally> tallies(mistakes.size());
  std::vector<std::string> hidden_notes(mistakes.size());
  in_parallel(mistakes.size(), jobs, [&](std::size_t index) {
    const Mistake& mistake = mistakes[index];
    tallies[index] = sweep.is_caught(mistake);
    if (sweep.is_hidden(mistake.caught_by)) {
      hidden_notes[index] = fmt::format(", by a hidden check; a visible one catches it on {}",
                                        sweep.is_caught_at_home(mistake).held);
    }
    progress.advance();
  });
  int sure = 0;
  int without_chance = 0;
  for (std::size_t index = 0; index < mistakes.size(); ++index) {
    const Mistake& mistake = mistakes[index];
    const bool is_sure = 100 * tallies[index].held >= 99 * count;
    const std::string& note = hidden_notes[index];
    sure += is_sure ? 1 : 0;
    without_chance += tallies[index].needs_chance ? 0 : 1;
    if (tallies[index].held < count || mistake.subtle || !note.empty())
      findings.add(is_sure, mistake.name + " is caught " + seeds(tallies[index]) + note);
  }
  if (mistakes.empty()) return findings;
  findings.lines.push_back(
      fmt::format("        {} of {} known mistakes are caught on at least 99% of {} seeds, {} of "
                  "them without any chance",
                  sure, mistakes.size(), count, without_chance));
  return findings;
}

}  // namespace assay
