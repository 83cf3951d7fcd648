#include "evaluate/judge_call.hpp"

#include <fmt/format.h>

#include "process/symbolizer.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

JudgeCall::JudgeCall(const Builder& builder, const Exercise& exercise, Job::Task task,
                     const Options& options)
    : job{.task = task,
          .exercise = exercise.name,
          .points = exercise.suite ? exercise.points / 2 : exercise.points,
          .has_reference = exercise.has_reference(),
          .replay_file = options.replay_file,
          .examples_file = options.examples_file,
          .seed = options.seed,
          // A recording takes many more samples than a solution gives.
          .most_steps = exercise.most_steps * (task == Job::Task::record ? 16 : 1),
          .most_heap_bytes = exercise.most_heap_mib * static_cast<std::int64_t>(mebibyte),
          .time_factor = exercise.time_factor * (task == Job::Task::record ? 16 : 1),
          .explain = options.explain,
          .stop_at_failure = options.stop_at_failure},
      builder_(builder),
      exercise_(exercise),
      confine_(options.confine) {}

/// A sandboxed runner may write only below its own folder, while a cached one must not write there.
RunnerSetup JudgeCall::setup_of(const fs::path& runner, const std::optional<Confinement>& confine,
                                bool is_test) {
  const fs::path top = confine ? runner.parent_path() : folder_.path() / std::to_string(++runners_);
  RunnerSetup setup{.folder = top / "work",
                    .temporary_folder = top / (is_test ? "temporary" : "work"),
                    .environment = runner_environment() + Toolchain::library_path()};
  for (const auto& folder : {setup.folder, setup.temporary_folder}) fs::create_directories(folder);
  const Confinement words_for = confine.value_or(unconfined);
  Access access{.readable = Toolchain::own_folders(), .scratch = runner.parent_path()};
  if (const Arguments symbolizer = symbolizer_for(runner); !symbolizer.empty())
    setup.symbolizer = words_for(access) + symbolizer;
  access.work_folder = setup.folder;
  access.temporary_folder = setup.temporary_folder;
  setup.command = words_for(access) + Arguments{runner.string()};
  setup.environment.push_back("TMPDIR=" + setup.temporary_folder);
  return setup;
}

void JudgeCall::add_checks() { job.checks_library = builder_.checks_library(exercise_); }

void JudgeCall::add_runner(const fs::path& runner) {
  job.solution = setup_of(runner, confine_, /*is_test=*/false);
}

void JudgeCall::add_reference(const std::string& trials) {
  try {
    const Solution reference{exercise_.reference()};
    SolutionBuild build(builder_, exercise_, reference);
    const Executable runner = runner_of(build, trials);
    if (runner.failure) throw *runner.failure;
    job.reference = setup_of(runner.file, std::nullopt, /*is_test=*/false);
    // The reference needs no check for use after free, and is quicker if it can reuse freed memory
    // at once.
    add_sanitizer_option(job.reference, "quarantine_size_mb=0");
  } catch (const BuildFailure& failure) {
    throw InputError("reference/" + exercise_.name + ": the reference does not compile:\n" +
                     replaced(failure.message, "exercises/", "reference/"));
  }
}

void JudgeCall::add_program(const SuiteProgram& program) {
  job.programs.push_back({program.source,
                          setup_of(program.executable.file, confine_, /*is_test=*/true),
                          program.data, program.executable.first_cut});
}

void JudgeCall::add_tests(const TestList& tests) {
  job.test_list_file = folder_.path() / "tests.json";
  write_file(job.test_list_file, test_list_json(tests));
}

JudgeReply JudgeCall::send_to(const fs::path& judge) {
  job.reply_file = folder_.path() / "reply";
  fs::remove(job.reply_file);
  write_job(folder_.path() / "job", job);
  // Only the library path is inherited, so no RC_PARAMS or GTEST_ variable can change a grade. The
  // setting stops glibc from giving memory back after each case, only to fault it in again.
  const Arguments environment = Toolchain::library_path() + Arguments{"MALLOC_TOP_PAD_=33554432"};
  const Ending ending = run({{judge.string(), "job"}, folder_.path(), environment}, judge_limits);
  if (ending.broken == Limit::wall) throw Interrupted("the time for grading is used up");
  const std::string said(trimmed(ending.output));
  if (ending.status == exit_bad_input) throw InputError(said);
  // What a judge that died has recorded is incomplete, and must not be kept.
  if (!fs::exists(job.reply_file) || (job.task != Job::Task::judge && ending.status > 1))
    throw GraderFault(
        fmt::format("the judge ended with status {}: {}", ending.status, shortened(said, 1000)));
  return detail::decoded<JudgeReply>(read_file(job.reply_file));
}

std::vector<Outcome> JudgeCall::outcomes_so_far() const {
  if (!fs::exists(job.reply_file)) return {};
  return detail::decoded<JudgeReply>(read_file(job.reply_file)).outcomes;
}

}  // namespace assay
