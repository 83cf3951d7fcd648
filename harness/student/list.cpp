#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "results/figures.hpp"
#include "student/commands.hpp"
#include "student/notebook.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string progress_of(const Exercise& exercise, const Notebook& notebook) {
  if (!exercise.problem.empty()) return coloured(Colour::red, exercise.problem);
  const auto result = notebook.last_result(exercise);
  if (!result)
    return coloured(Colour::faint,
                    exercise.is_untouched() ? "not started" : "not checked since the last edit");
  if (result->all_passed()) return coloured(Colour::green, "done");
  if (result->score() == 0 && exercise.is_untouched())
    return coloured(Colour::faint, "not started");
  return coloured(Colour::yellow,
                  points(result->score()) + " of " + points(result->max_score()) + " so far");
}

int list(const Invocation& invocation) {
  const Course course = invocation.course();
  const Notebook notebook(invocation.installation, course.root);
  say(coloured(Colour::bold, course.title));
  double total = 0;
  int number = 0;
  int status = exit_success;
  for (const auto& exercise : course.exercises) {
    say(fmt::format("{:3}  {:20} {:34} {:>3} points  {}", ++number, printable(exercise.name),
                    exercise.title, points(exercise.points), progress_of(exercise, notebook)));
    total += exercise.points;
    if (!exercise.problem.empty()) status = exit_bad_input;
  }
  say(fmt::format("{} points in all. Each task is in exercises/NAME/README.md.", points(total)));
  return status;
}

}  // namespace

Subcommand list_command() {
  return {"list",
          "Show the exercises in teaching order, with points and progress",
          {},
          {"assay list"},
          list};
}

}  // namespace assay
