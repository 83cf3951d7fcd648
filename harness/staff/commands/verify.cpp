#include "staff/authoring/verify.hpp"

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "staff/commands/commands.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

Findings findings_for(const Invocation& invocation, const Evaluator& evaluator,
                      const Exercise& exercise) {
  const auto seed = invocation.seed();
  const auto jobs = invocation.jobs();
  const auto seeds = invocation.number("--seeds", 0, 1);
  try {
    if (invocation.has("--mistake"))
      return verify_mistakes(evaluator, exercise, invocation.text("--mistake"), seed, jobs);
    if (invocation.has("--mutate"))
      return verify_mutants(evaluator, exercise, invocation.all("--line"), seed, jobs);
    return seeds > 0 ? verify_seeds(evaluator, exercise, seed, seeds,
                                    invocation.has("--statistics") ? "statistic" : "", jobs)
                     : verify(evaluator, exercise, seed, jobs);
  } catch (const InputError& error) {
    Findings broken;
    broken.add(false, printable(error.what()));
    return broken;
  }
}

int run_verify(const Invocation& invocation) {
  const Course course = invocation.course();
  if (course.is_handout())
    throw InputError(course.root.string() + ": there is no reference/ to verify against");
  if (invocation.has("--mutate") + invocation.has("--seeds") + invocation.has("--mistake") > 1)
    throw InputError("--mutate, --seeds and --mistake exclude each other");
  const auto exercises = course.select(invocation.all("NAME"));
  const Evaluator evaluator(invocation.installation,
                            invocation.has("--seeds") ? Flavor::optimized : Flavor::checked);
  for (const auto& note : evaluator.notes()) say("Note: " + note);

  std::vector<std::string> unsound;
  for (const auto& exercise : exercises) {
    say(coloured(Colour::bold, printable(exercise.name)));
    const Findings findings = findings_for(invocation, evaluator, exercise);
    say(joined(findings.lines, "\n"));
    if (!findings.sound) unsound.push_back(printable(exercise.name));
  }
  if (!unsound.empty()) {
    say(coloured(Colour::red, "Not sound: " + joined(unsound, ", ")));
    return exit_not_passed;
  }
  if (invocation.has("--mistake")) return exit_success;
  say(invocation.has("--mutate")
          ? "A change that is not caught is either harmless or a hole in the checks."
          : fmt::format("Sound: {0} of {0}", exercises.size()));
  return exit_success;
}

}  // namespace

Subcommand verify_command() {
  return {"verify",
          "Prove that exercises are sound",
          {{"NAME", Option::repeated, "The exercises to verify (default: all)"},
           {"--seeds", Option::optional,
            "Instead, run the correct designs and subtle mistakes on N seeds"},
           {"--statistics", Option::flag, "With --seeds, run only the statistical checks"},
           {"--mistake", Option::optional,
            "Instead, show the checks lost by the known mistakes with this in their name", "TEXT"},
           {"--mutate", Option::flag,
            "Instead, list mechanical changes to the reference that no check catches"},
           {"--line", Option::repeated, "With --mutate, change only this line"},
           seed_option(),
           jobs_option()},
          {"assay verify", "assay verify open_addressing --seeds 1000",
           "assay verify --mutate bounded_queue"},
          run_verify};
}

}  // namespace assay
