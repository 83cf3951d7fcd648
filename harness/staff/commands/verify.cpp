#include "staff/authoring/verify.hpp"

#include <fmt/format.h>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "staff/authoring/verify_cases.hpp"
#include "staff/commands/commands.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

struct VerifyOptions {
  std::vector<std::string> names;
  std::uint64_t seeds = 0;
  bool statistics = false;
  std::vector<std::string> mistake;  ///< none or one
  bool mutate = false;
  std::vector<std::string> lines;
  bool cases = false;
  bool verdicts = false;
  std::uint64_t seed = default_seed;
  std::uint64_t jobs = available_cores();
};

Findings findings_for(const VerifyOptions& options, const Evaluator& evaluator,
                      const Exercise& exercise) {
  const auto seed = options.seed;
  const auto jobs = options.jobs;
  const auto mistake = options.mistake.empty() ? std::nullopt : std::optional(options.mistake[0]);
  try {
    if (options.cases) return verify_cases(evaluator, exercise, mistake, seed, jobs);
    if (options.verdicts) return table_of_verdicts(evaluator, exercise, seed, jobs);
    if (options.seeds > 0)
      return verify_seeds(evaluator, exercise, seed, options.seeds, {options.statistics, mistake},
                          jobs);
    if (mistake) return verify_mistakes(evaluator, exercise, *mistake, seed, jobs);
    if (options.mutate) return verify_mutants(evaluator, exercise, options.lines, seed, jobs);
    return verify(evaluator, exercise, seed, jobs);
  } catch (const InputError& error) {
    Findings broken;
    broken.add(false, printable(error.what()));
    return broken;
  }
}

int run_verify(const Invocation& invocation, const VerifyOptions& options) {
  const Course course = invocation.course();
  if (course.is_handout())
    throw InputError(course.root.string() + ": there is no reference/ to verify against");
  if (options.mutate + (options.seeds > 0) + options.verdicts + options.cases > 1 ||
      (!options.mistake.empty() && (options.mutate || options.verdicts)))
    throw InputError(
        "--mutate, --seeds, --verdicts and --cases exclude each other, and --mistake goes only "
        "with --seeds or --cases");
  const auto exercises = course.select(options.names);
  // Optimizing pays only over many runs, and a mistake may depend on how it is compiled.
  const Evaluator evaluator(invocation.installation,
                            options.statistics ? Flavor::optimized : Flavor::checked);
  for (const auto& note : evaluator.notes()) say("Note: " + note);

  std::vector<std::string> unsound;
  for (const auto& exercise : exercises) {
    say(coloured(Colour::bold, printable(exercise.name)));
    const Findings findings = findings_for(options, evaluator, exercise);
    say(joined(findings.lines, "\n"));
    if (!findings.sound) unsound.push_back(printable(exercise.name));
  }
  if (!unsound.empty()) {
    say(coloured(Colour::red, "Not sound: " + joined(unsound, ", ")));
    return exit_not_passed;
  }
  if (!options.mistake.empty() || options.verdicts) return exit_success;
  say(options.mutate ? "A change that is not caught is either harmless or a hole in the checks."
                     : fmt::format("Sound: {0} of {0}", exercises.size()));
  return exit_success;
}

}  // namespace

void add_verify(Program& program) {
  auto [command, options] =
      program.add({"verify",
                   "Prove that exercises are sound",
                   {"assay verify", "assay verify open_addressing --seeds 1000",
                    "assay verify --mutate bounded_queue"},
                   {"--mistake"}},
                  run_verify);
  add_repeated(command, "NAME", "", options.names, "The exercises to verify (default: all)");
  add_number(command, "--seeds", options.seeds, 1,
             "Instead, run the correct designs and known mistakes on N seeds");
  command.add_flag("--statistics", options.statistics,
                   "With --seeds, run only the statistical checks and subtle mistakes");
  add_repeated(command, "--mistake", "TEXT", options.mistake,
               "Only the known mistakes with this in their name, and the checks that they lose")
      ->expected(1);
  command.add_flag("--mutate", options.mutate,
                   "Instead, list mechanical changes to the reference that no check catches");
  add_repeated(command, "--line", "N", options.lines, "With --mutate, change only this line");
  command.add_flag("--cases", options.cases,
                   "Instead, compile the failing cases that students see and save");
  command.add_flag("--verdicts", options.verdicts,
                   "Instead, print each known mistake's verdict in each check");
  add_seed(command, options.seed);
  add_jobs(command, options.jobs);
}

}  // namespace assay
