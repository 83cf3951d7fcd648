#include "staff/authoring/reuse.hpp"

#include <fmt/format.h>

#include "results/results_file.hpp"

namespace assay {

ExerciseResult evaluate_or_reuse(const Evaluator& evaluator, const Exercise& exercise,
                                 const Files& files, Options options) {
  const Solution solution{files};
  options.asks_reference = false;
  const Digest inputs = Digest()
                            .add(evaluator.fingerprint(exercise, solution, options.seed))
                            .add(options.only)
                            .add(fmt::format("{} {}", options.explain, options.stop_at_failure));
  const std::string label = exercise.name + "/verified";
  if (const auto kept = evaluator.cache().find_secret(label, inputs))
    return read_results(*kept / "results.json").exercises.at(0);

  const ExerciseResult result = evaluator.evaluate(exercise, solution, options);
  const bool hit_limit = result.has(Status::timeout) || result.has(Status::limit);
  // Only correct designs are explained. One that hits a limit deserves another try.
  if (result.has(Status::grader_error) || (hit_limit && options.explain)) return result;
  evaluator.cache().get_secret(label, inputs, [&](const fs::path& into) {
    write_file(into / "results.json", results_json({.exercises = {result}}));
  });
  return result;
}

}  // namespace assay
