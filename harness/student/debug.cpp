#include <algorithm>
#include <csignal>

#include "cli/describe.hpp"
#include "cli/terminal.hpp"
#include "student/commands.hpp"
#include "student/notebook.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const std::string marker = "assay_before_failing_call";

std::string choose_debugger(const Invocation& invocation) {
  const Arguments candidates =
      invocation.has("--debugger") ? invocation.all("--debugger") : Arguments{"gdb", "lldb"};
  const auto found = std::find_if(candidates.begin(), candidates.end(),
                                  [](auto& name) { return find_program(name).has_value(); });
  if (found == candidates.end())
    throw InputError("cannot find " + joined(candidates, " or ") + "; please install it");
  return *found;
}

// Both run up to the failing call, then on to the first of the student's functions that it enters.

Arguments for_gdb(const Exercise& exercise) {
  Arguments words{"-q",
                  "-ex",
                  "set confirm off",
                  "-ex",
                  "set width 0",
                  "-ex",
                  "pipe tbreak " + marker + " | cat >/dev/null",
                  "-ex",
                  "run"};
  for (const auto& file : exercise.student_files)
    words = words + Arguments{"-ex", "pipe rbreak " + file + ":. | cat >/dev/null"};
  return words + Arguments{"-ex", "continue", "-ex", "delete", "--args"};
}

Arguments for_lldb(const Exercise& exercise) {
  Arguments words{"-o", "breakpoint set -n " + marker, "-o", "run"};
  for (const auto& file : exercise.student_files)
    words = words + Arguments{"-o", "breakpoint set -p . -f " + file};
  return words + Arguments{"-o", "continue", "-o", "breakpoint delete -f", "--"};
}

int debug(const Invocation& invocation) {
  const Course course = invocation.course();
  const Exercise& exercise = course.find(invocation.text("NAME"));
  const std::string debugger = choose_debugger(invocation);
  const Notebook notebook(invocation.installation, course.root);
  if (!fs::exists(notebook.failing_case(exercise))) {
    say(describe(notebook.check(Evaluator(invocation.installation), exercise, default_seed)));
  }
  if (!fs::exists(notebook.failing_case(exercise))) {
    say("No single case fails, so there is nothing to replay.");
    return exit_not_passed;
  }

  const std::string saved = read_file(notebook.failing_case(exercise));
  const std::size_t line_end = saved.find('\n');
  const TemporaryFolder folder;
  write_file(folder.path() / "case", saved.substr(line_end + 1));
  say("Compiling for " + debugger + ", which will stop where the failing call enters your code.");
  fs::path runner;
  try {
    runner = Evaluator(invocation.installation, Flavor::debug)
                 .runner_for(exercise, exercise.working_copy());
  } catch (const BuildFailure& failure) {
    say(failure.message);
    return exit_not_passed;
  }
  // A sanitizer's report then stops the program in the debugger instead of ending it.
  setenv("ASAN_OPTIONS", "detect_leaks=0:abort_on_error=1", 1);
  setenv("UBSAN_OPTIONS", "abort_on_error=1", 1);
  std::signal(SIGINT, [](int /*number*/) {});  // Ctrl-C is meant for the debugger
  const Arguments script = contains(debugger, "lldb") ? for_lldb(exercise) : for_gdb(exercise);
  const Arguments replay{runner, folder.path() / "case", saved.substr(0, line_end)};
  return run_attached({Arguments{debugger} + script + replay}) == 0 ? exit_success : exit_fault;
}

}  // namespace

Subcommand debug_command() {
  return {"debug",
          "Replay the last failing case in gdb or lldb",
          {{"NAME", Option::required, "The exercise"},
           {"--debugger", Option::optional, "The debugger (default: gdb, else lldb)", "PROGRAM"}},
          {"assay debug bounded_queue", "assay debug bounded_queue --debugger lldb"},
          debug};
}

}  // namespace assay
