#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "cli/terminal.hpp"
#include "student/commands.hpp"
#include "student/notebook.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

int hint(const Invocation& invocation) {
  const Course course = invocation.course();
  const Exercise& exercise = course.find(invocation.text("NAME"));
  if (!exercise.problem.empty()) throw InputError(exercise.problem);
  const auto& hints = exercise.hints;
  const fs::path bookmark =
      Notebook(invocation.installation, course.root).page(exercise, "hints-shown");
  const bool goes_on = fs::exists(bookmark) && !invocation.has("--reset");
  const std::size_t shown = goes_on ? std::strtoul(read_file(bookmark).c_str(), nullptr, 10) : 0;

  const bool all_shown = shown >= hints.size();
  const std::size_t end = std::min(shown + 1, hints.size());
  for (std::size_t index = all_shown ? 0 : shown; index < end; ++index) {
    say(fmt::format("Hint {} of {}: {}", index + 1, hints.size(), printable(hints[index])));
  }
  if (all_shown)
    say("There are no more hints. The task is in exercises/" + exercise.name + "/README.md.");
  write_file(bookmark, std::to_string(end));
  return exit_success;
}

}  // namespace

Subcommand hint_command() {
  return {"hint",
          "Show an exercise's next hint",
          {{"NAME", Option::required, "The exercise"},
           {"--reset", Option::flag, "Start again with the first hint"}},
          {"assay hint bounded_queue"},
          hint};
}

}  // namespace assay
