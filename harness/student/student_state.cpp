#include "student/student_state.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "course/stub.hpp"
#include "evaluate/compile_only.hpp"
#include "evaluate/fingerprint.hpp"
#include "results/results_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// A stored fingerprint starts with this, which `list` can work out without a compiler.
std::string fingerprint_of_files(const Exercise& exercise, const Solution& solution) {
  return with_solution(digest_of_course(exercise), solution).text();
}

}  // namespace

StudentState::StudentState(const Installation& installation, const Course& course)
    : course_(course),
      folder_(course.is_handout() && access(course.root.c_str(), W_OK) == 0
                  ? course.root / "build" / "progress"
                  : installation.cache / "progress" / Digest().add(course.root.string()).text()) {}

ExerciseResult StudentState::check(const Evaluator& evaluator, const Exercise& exercise,
                                   std::uint64_t seed) const {
  const Solution solution = solution_at_home(exercise);
  if (!fs::exists(file_of(exercise, "results.json")))
    compile_own_parts(evaluator.builder(), exercise);
  const fs::path replay_file = failing_case(exercise);
  for (const auto& file : {replay_file, saved_test_beside(replay_file)}) fs::remove(file);
  ExerciseResult result =
      evaluator.evaluate(exercise, solution, {.seed = seed, .replay_file = replay_file});
  // A fault of the machine may be gone next time, with the same files.
  if (!result.has(Status::grader_error))
    result.fingerprint =
        fingerprint_of_files(exercise, solution) + evaluator.fingerprint(exercise, solution, seed);
  write_file(file_of(exercise, "results.json"),
             results_json({.seed = seed, .exercises = {result}}));
  return result;
}

ExerciseResult StudentState::current_result(const Evaluator& evaluator, const Exercise& exercise,
                                            std::optional<std::uint64_t> seed) const {
  const FileLock lock(file_of(exercise, "lock"));
  const Results last = stored_results(exercise);
  const std::string now = evaluator.fingerprint(exercise, solution_at_home(exercise),
                                                seed.value_or(last.seed.value_or(0)));
  if (!last.exercises.empty() && last.exercises[0].fingerprint.ends_with(now))
    return last.exercises[0];
  return check(evaluator, exercise, seed.value_or(default_seed));
}

Results StudentState::stored_results(const Exercise& exercise) const {
  try {
    return read_results(file_of(exercise, "results.json"));
  } catch (const InputError&) {
    return {};  // never checked, or by another version
  }
}

std::optional<ExerciseResult> StudentState::last_result(const Exercise& exercise) const {
  for (const auto& result : stored_results(exercise).exercises) {
    if (result.fingerprint.starts_with(fingerprint_of_files(exercise, solution_at_home(exercise))))
      return result;
  }
  return std::nullopt;
}

fs::file_time_type StudentState::last_use_of(const Exercise& exercise) const {
  std::error_code absent;  // then the time is the earliest possible
  auto latest = fs::last_write_time(file_of(exercise, "named"), absent);
  if (is_untouched(exercise)) return latest;
  for (const auto& file : exercise.student_files)
    latest = std::max(latest, fs::last_write_time(exercise.folder() / file, absent));
  return latest;
}

const Exercise& StudentState::choose(const std::string& name) const {
  if (!name.empty()) {
    const Exercise& exercise = course_.find(name);
    write_file(file_of(exercise, "named"), "");
    return exercise;
  }
  course_.select({});  // refuses an empty course
  const Exercise* latest = nullptr;
  auto latest_use = fs::file_time_type::min();
  for (const auto& exercise : course_.exercises) {
    if (is_within(fs::current_path(), exercise.folder())) return exercise;
    const auto use = last_use_of(exercise);
    if (use > latest_use) std::tie(latest, latest_use) = std::pair(&exercise, use);
  }
  return latest != nullptr ? *latest : course_.exercises.front();
}

bool StudentState::is_done(const Exercise& exercise) const {
  const auto result = last_result(exercise);
  return result && result->all_passed();
}

std::string StudentState::next_hint(const Exercise& exercise) const {
  const auto& hints = exercise.hints;
  const fs::path count = file_of(exercise, "hints-shown");
  const std::size_t shown =
      fs::exists(count) ? std::strtoul(read_file(count).c_str(), nullptr, 10) : 0;
  const bool all_shown = shown >= hints.size();
  const std::size_t end = std::min(shown + 1, hints.size());
  std::vector<std::string> lines;
  for (std::size_t index = all_shown ? 0 : shown; index < end; ++index)
    lines.push_back(
        fmt::format("Hint {} of {}: {}", index + 1, hints.size(), printable(hints[index])));
  if (all_shown)
    lines.push_back("There are no more hints. The task is in exercises/" + exercise.name +
                    "/README.md.");
  write_file(count, std::to_string(end));
  return joined(lines, "\n");
}

void StudentState::forget_hints(const Exercise& exercise) const {
  fs::remove(file_of(exercise, "hints-shown"));
}

}  // namespace assay
