#include <algorithm>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "student/commands.hpp"
#include "student/overview.hpp"
#include "support/error.hpp"

namespace assay {
namespace {

int list(const Invocation& invocation) {
  const Course course = invocation.course();
  const StudentState state(invocation.installation, course);
  for (const auto& line : overview_of(course, course.exercises, state)) say(line.in_colour());
  const auto is_broken = [](const Exercise& exercise) { return !exercise.problem.empty(); };
  return std::any_of(course.exercises.begin(), course.exercises.end(), is_broken) ? exit_bad_input
                                                                                  : exit_success;
}

}  // namespace

void add_list(Program& program) {
  program.add(
      {"list", "Show the exercises in teaching order, with points and progress", {"assay list"}},
      list);
}

}  // namespace assay
