#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "student/commands.hpp"
#include "student/student_state.hpp"
#include "support/error.hpp"

namespace assay {
namespace {

struct HintOptions {
  std::string name;
  bool reset = false;
};

/// Whoever has just finished an exercise wants a hint for the next.
const Exercise& next_unfinished(const Exercise& from, const Course& course,
                                const StudentState& state) {
  const auto& all = course.exercises;
  for (std::size_t step = 0; step < all.size(); ++step) {
    const Exercise& exercise = all[(&from - all.data() + step) % all.size()];
    if (!state.is_done(exercise)) return exercise;
  }
  return from;
}

int hint(const Invocation& invocation, const HintOptions& options) {
  const Course course = invocation.course();
  const StudentState state(invocation.installation, course);
  const Exercise& at_hand = state.choose(options.name);
  const Exercise& exercise =
      options.name.empty() ? next_unfinished(at_hand, course, state) : at_hand;
  exercise.require_usable();
  if (options.name.empty()) say(coloured(Colour::bold, exercise.name));
  if (options.reset) state.forget_hints(exercise);
  say(state.next_hint(exercise));
  return exit_success;
}

}  // namespace

void add_hint(Program& program) {
  auto [command, options] = program.add(
      {"hint", "Show an exercise's next hint", {"assay hint", "assay hint bounded_queue"}}, hint);
  add_name(command, options.name);
  command.add_flag("--reset", options.reset, "Start again with the first hint");
}

}  // namespace assay
