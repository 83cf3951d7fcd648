#include "student/watch.hpp"

#include <algorithm>
#include <chrono>
#include <thread>

#include "cli/describe.hpp"
#include "support/error.hpp"

namespace assay {
namespace {

/// Any of them may be part of the solution. Nothing while an editor is just replacing one.
std::optional<Files> files_of(const Exercise& exercise) {
  try {
    if (exercise.working_copy().size() < exercise.student_files.size()) return std::nullopt;
    Files files;
    for (const auto& file : files_below(exercise.folder())) {
      if (is_cpp(file)) files[file.string()] = read_file(file);
    }
    return files;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

Watch::Watch(const std::vector<Exercise>& exercises, const Evaluator& evaluator,
             const StudentState& state, std::uint64_t seed)
    : exercises_(exercises), evaluator_(evaluator), state_(state), seed_(seed) {
  for (const auto& exercise : exercises) {
    seen_.push_back(files_of(exercise).value_or(Files()));
    passes_.push_back(state.is_done(exercise));
  }
}

ExerciseResult Watch::check() {
  ExerciseResult result = state_.check(evaluator_, state_.choose(current().name), seed_);
  passes_[current_] = result.all_passed();
  while (passes_[current_] && !all_done()) current_ = (current_ + 1) % exercises_.size();
  return result;
}

// It compares contents, since some file systems, such as Windows drives under WSL, send no events.
bool Watch::notice_save() {
  for (std::size_t index = 0; index < exercises_.size(); ++index) {
    const auto now = files_of(exercises_[index]);
    if (!now || *now == seen_[index]) continue;
    seen_[index] = *now;
    current_ = index;
    return true;
  }
  return false;
}

std::size_t Watch::done() const { return std::count(passes_.begin(), passes_.end(), true); }

void print_results(Watch& watch) {
  do {
    const ExerciseResult result = watch.check();
    say(describe(result));
    if (result.all_passed()) continue;
    say(coloured(Colour::faint,
                 "Watching. The task is in exercises/" + result.name + "/README.md. Ctrl-C ends."));
    while (!watch.notice_save()) std::this_thread::sleep_for(std::chrono::milliseconds(100));
    say("");
  } while (!watch.all_done());
}

}  // namespace assay
