#include "evaluate/compile_only.hpp"

#include "support/parallel.hpp"

namespace assay {

std::string compile_errors(const Evaluator& evaluator, const Exercise& exercise,
                           const Solution& solution) {
  const Recordings& recordings = evaluator.recordings();
  std::vector<Executable> programs;
  try {
    SolutionBuild build(evaluator.builder(), exercise, solution);
    if (exercise.has_checks) programs.push_back(runner_of(build, recordings.trials(exercise)));
    if (exercise.suite) {
      for (const auto& one : suite_programs_of(build, programs_of(recordings.tests(exercise))))
        programs.push_back(one.executable);
    }
  } catch (const BuildFailure& failure) {
    return failure.message;
  }
  for (const auto& program : programs) {
    if (program.failure) return program.failure->message;
    if (!program.first_cut.empty()) return program.first_cut;
  }
  return "";
}

void compile_own_parts(const Builder& builder, const Exercise& exercise) {
  if (!exercise.problem.empty() || exercise.is_free_form()) return;
  const std::function<void()> parts[] = {
      [&] { builder.checks_library(exercise); }, [&] { builder.prelude(); },
      [&] { builder.runtime(Builder::Runtime::trials); },
      [&] { exercise.has_student_header() ? fs::path() : builder.trials(exercise); }};
  try {
    in_parallel(std::size(parts), available_cores(), [&](std::size_t part) { parts[part](); });
  } catch (const std::exception&) {
    // Evaluating meets the same fault, and reports it.
  }
}

}  // namespace assay
