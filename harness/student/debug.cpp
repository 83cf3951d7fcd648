#include <algorithm>
#include <csignal>

#include "cli/describe.hpp"
#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "runner/sanitizer_options.hpp"
#include "student/commands.hpp"
#include "student/student_state.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const std::string marker = "assay_before_failing_call";

struct DebugOptions {
  std::string name;
  std::string debugger;
};

std::string choose_debugger(const std::string& wanted) {
  const Arguments candidates = wanted.empty() ? Arguments{"gdb", "lldb"} : Arguments{wanted};
  const auto found = std::find_if(candidates.begin(), candidates.end(),
                                  [](auto& name) { return find_program(name).has_value(); });
  if (found == candidates.end())
    throw InputError("cannot find " + joined(candidates, " or ") + "; please install it");
  return *found;
}

// Both run up to the failing call, then on to the first of the student's functions that it enters.

Arguments for_gdb(const Exercise& exercise, const fs::path& printers) {
  Arguments words{"-q",
                  "-x",
                  printers / "instruments_gdb.py",
                  "-ex",
                  "set confirm off",
                  "-ex",
                  "set width 0",
                  "-ex",
                  "pipe tbreak " + marker + " | cat >/dev/null",
                  "-ex",
                  "run"};
  for (const auto& file : exercise.student_files)
    words = words + Arguments{"-ex", "pipe rbreak " + fs::path(file).filename().string() +
                                         ":. | cat >/dev/null"};
  return words + Arguments{"-ex", "continue", "-ex", "delete", "--args"};
}

Arguments for_lldb(const Exercise& exercise, const fs::path& printers) {
  Arguments words{
      "-O", "command source --silent-run true " + shell_quoted(printers / "instruments.lldb"),
      "-o", "breakpoint set -n " + marker,
      "-o", "run"};
  for (const auto& file : exercise.student_files)
    words = words + Arguments{"-o", "breakpoint set -p . -f " + fs::path(file).filename().string()};
  return words + Arguments{"-o", "continue", "-o", "breakpoint delete -f", "--"};
}

/// `saved` is the judge's note on a failure. Its first line has the number of the failing call, or
/// "test" and a test's name. The runner's request follows. These throw BuildFailure.
Command replay_of(const std::string& saved, const Exercise& exercise,
                  const Installation& installation, const fs::path& folder) {
  const std::string heading = saved.substr(0, saved.find('\n'));
  const fs::path request = folder / "request";
  write_file(request, saved.substr(heading.size() + 1));
  const Evaluator evaluator(installation, Flavor::debug);
  const Solution solution = solution_at_home(exercise);
  SolutionBuild build(evaluator.builder(), exercise, solution);
  const auto file_of = [](const Executable& built) {
    return built.failure ? throw *built.failure : built.file;
  };
  const Evaluator checker(installation);
  if (!heading.starts_with("test "))
    return {{file_of(runner_of(build, checker.recordings().trials(exercise))), request, heading}};

  const TestList tests = checker.recordings().tests(exercise);
  const auto test = std::find_if(tests.begin(), tests.end(),
                                 [&](auto& one) { return "test " + one.name == heading; });
  if (test == tests.end())
    throw InputError("the " + heading + " is gone. Run `assay check` first.");
  const auto programs = suite_programs_of(build, programs_of(tests));
  const SuiteProgram& program = *std::find_if(
      programs.begin(), programs.end(), [&](auto& one) { return one.source == test->program; });
  fs::create_directory(folder / "work");
  write_files(folder / "work", program.data);
  setenv("ASSAY_REPLAY", request.c_str(), 1);
  for (const auto& setting : test_environment(test->full_name, folder)) {
    const auto sign = setting.find('=');
    setenv(setting.substr(0, sign).c_str(), &setting[sign + 1], 1);
  }
  return {{file_of(program.executable)}, folder / "work"};
}

int debug(const Invocation& invocation, const DebugOptions& options) {
  const Course course = invocation.course();
  const StudentState state(invocation.installation, course);
  const Exercise& exercise = state.choose(options.name);
  const std::string debugger = choose_debugger(options.debugger);
  if (!fs::exists(state.failing_case(exercise)))
    say(describe(state.check(Evaluator(invocation.installation), exercise, default_seed)));
  if (!fs::exists(state.failing_case(exercise))) {
    say("No single case fails, so there is nothing to replay.");
    return exit_not_passed;
  }

  const TemporaryFolder folder;
  say("Compiling for " + debugger + ", which will stop where the failing call enters your code.");
  Command replay;
  try {
    replay = replay_of(read_file(state.failing_case(exercise)), exercise, invocation.installation,
                       folder.path());
  } catch (const BuildFailure& failure) {
    say(failure.message);
    return exit_not_passed;
  }
  setenv("ASAN_OPTIONS", options_for_debugger.address, 1);
  setenv("UBSAN_OPTIONS", options_for_debugger.undefined, 1);
  std::signal(SIGINT, [](int /*number*/) {});  // Ctrl-C is meant for the debugger
  const fs::path printers = invocation.installation.home / "harness/student/printers";
  const Arguments script =
      contains(debugger, "lldb") ? for_lldb(exercise, printers) : for_gdb(exercise, printers);
  replay.arguments = Arguments{debugger} + script + replay.arguments;
  return run_attached(replay) == 0 ? exit_success : exit_fault;
}

}  // namespace

void add_debug(Program& program) {
  auto [command, options] =
      program.add({"debug",
                   "Replay the last failing case in gdb or lldb",
                   {"assay debug bounded_queue", "assay debug bounded_queue --debugger lldb"}},
                  debug);
  add_name(command, options.name);
  add_text(command, "--debugger", "PROGRAM", options.debugger,
           "The debugger (default: gdb, else lldb)");
}

}  // namespace assay
