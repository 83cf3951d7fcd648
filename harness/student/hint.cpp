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

int hint(const Invocation& invocation, const HintOptions& options) {
  const Course course = invocation.course();
  const StudentState state(invocation.installation, course);
  const Exercise& exercise = state.choose(options.name);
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
