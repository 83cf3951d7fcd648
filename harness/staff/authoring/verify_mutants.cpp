#include <fmt/format.h>

#include <algorithm>

#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "staff/authoring/mutants.hpp"
#include "staff/authoring/reuse.hpp"
#include "staff/authoring/verify.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {

Findings verify_mutants(const Evaluator& evaluator, const Exercise& exercise,
                        const std::vector<std::string>& lines, std::uint64_t seed, unsigned jobs) {
  check_names(evaluator, exercise);
  auto mutants = mutants_of(exercise.reference());
  std::erase_if(mutants, [&](const Mutant& mutant) {
    return !lines.empty() &&
           std::count(lines.begin(), lines.end(), std::to_string(mutant.line)) == 0;
  });
  std::vector<ExerciseResult> results(mutants.size());
  Progress progress(exercise.name + ", changes", mutants.size());
  in_parallel(mutants.size(), jobs, [&](std::size_t index) {
    results[index] = evaluate_or_reuse(
        evaluator, exercise, mutants[index].files,
        {.seed = seed, .explain = false, .stop_at_failure = true, .confine = unconfined});
    progress.advance();
  });

  Findings findings;
  std::size_t built = 0;
  std::size_t caught = 0;
  for (std::size_t index = 0; index < mutants.size(); ++index) {
    const Mutant& mutant = mutants[index];
    const auto* lost = first_not_passed(results[index]);
    if (lost && results[index].has(Status::build_failed)) continue;
    ++built;
    const std::string change =
        printable(fmt::format("{}:{}: {}", mutant.file, mutant.line, mutant.change));
    if (!lost) {
      findings.lines.push_back(coloured(Colour::yellow, "  not caught  ") + change);
    } else if (lost->status == Status::grader_error) {
      findings.add(false, change + " breaks " + quoted(*lost));
    } else {
      ++caught;
    }
  }
  findings.lines.push_back(fmt::format("  {} of {} changes caught; {} more did not compile", caught,
                                       built, mutants.size() - built));
  if (exercise.is_class && built > 0)
    findings.lines.push_back(
        fmt::format("  That is {}% of the reference's mutants.", 100 * caught / built));
  return findings;
}

}  // namespace assay
