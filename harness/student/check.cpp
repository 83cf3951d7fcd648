#include <algorithm>

#include "cli/describe.hpp"
#include "cli/program.hpp"
#include "cli/progress.hpp"
#include "cli/screen.hpp"
#include "cli/terminal.hpp"
#include "student/commands.hpp"
#include "student/watch.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

struct CheckOptions {
  std::vector<std::string> names;
  std::uint64_t seed = default_seed;
  bool watch = false;
};

int check(const Invocation& invocation, const CheckOptions& options) {
  const Course course = invocation.course();
  const auto exercises = course.select(options.names);
  const Evaluator evaluator(invocation.installation);
  const StudentState state(invocation.installation, course);
  Results results{.seed = options.seed, .notes = evaluator.notes()};

  if (options.watch) {
    Watch watch(exercises, evaluator, state, options.seed);
    if (Screen::is_available()) {
      show_on_screen(watch, course, state, results.notes);
    } else {
      for (const auto& note : results.notes) say("Note: " + note);
      print_results(watch);
    }
    if (watch.all_done()) say(coloured(Colour::green, "Everything passes."));
    return exit_success;
  }

  if (options.names.size() == 1) state.choose(options.names[0]);
  results.exercises.resize(exercises.size());
  {
    Progress progress("Checking", exercises.size());
    in_parallel(exercises.size(), available_cores(), [&](std::size_t index) {
      results.exercises[index] = state.check(evaluator, exercises[index], options.seed);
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

void add_check(Program& program) {
  auto [command, options] = program.add(
      {"check",
       "Check your work in exercises/",
       {"assay check bounded_queue", "assay check bounded_queue --seed 7", "assay check --watch"}},
      check);
  add_repeated(command, "NAME", "", options.names, "The exercises to check (default: all)");
  add_seed(command, options.seed);
  command.add_flag("--watch", options.watch,
                   "Check again on each save, and move on when an exercise passes");
}

}  // namespace assay
