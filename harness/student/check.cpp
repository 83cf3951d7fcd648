#include <algorithm>

#include "cli/describe.hpp"
#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "student/commands.hpp"
#include "student/watch.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

int check(const Invocation& invocation) {
  const Course course = invocation.course();
  const auto exercises = course.select(invocation.all("NAME"));
  const Evaluator evaluator(invocation.installation);
  const Notebook notebook(invocation.installation, course.root);
  Results results{.seed = invocation.seed(), .notes = evaluator.notes()};

  if (invocation.has("--watch")) {
    for (const auto& note : results.notes) say("Note: " + note);
    watch(exercises, evaluator, notebook, results.seed);
    return exit_success;
  }

  results.exercises.resize(exercises.size());
  {
    Progress progress("Checking", exercises.size());
    in_parallel(exercises.size(), available_cores(), [&](std::size_t index) {
      results.exercises[index] = notebook.check(evaluator, exercises[index], results.seed);
      progress.advance();
    });
  }
  for (const auto& result : results.exercises) say(describe(result));
  say(summary_of(results));

  if (std::any_of(exercises.begin(), exercises.end(),
                  [](auto& one) { return !one.problem.empty(); }))
    return exit_bad_input;
  if (results.has_grader_error()) return exit_fault;
  const auto& all = results.exercises;
  return std::all_of(all.begin(), all.end(), [](auto& one) { return one.all_passed(); })
             ? exit_success
             : exit_not_passed;
}

}  // namespace

Subcommand check_command() {
  return {
      "check",
      "Check your work in exercises/",
      {{"NAME", Option::repeated, "The exercises to check (default: all)"},
       seed_option(),
       {"--watch", Option::flag, "Check again on each save, and move on when an exercise passes"}},
      {"assay check bounded_queue", "assay check bounded_queue --seed 7", "assay check --watch"},
      check};
}

}  // namespace assay
