#include "evaluate/judge_call.hpp"

#include <fmt/format.h>

#include "compile/toolchain.hpp"
#include "process/symbolizer.hpp"
#include "results/results_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

Job common_job(const Exercise& exercise, Job::Task task, const Options& options) {
  return {.task = task,
          .exercise = exercise.name,
          .replay_file = options.replay_file,
          .examples_file = options.examples_file,
          .seed = options.seed,
          .most_steps = exercise.most_steps,
          .most_heap_bytes = exercise.most_heap_mib * static_cast<std::int64_t>(mebibyte),
          .only = options.only,
          .skip_prerequisites = options.skip_prerequisites,
          .explain = options.explain,
          .stop_at_failure = options.stop_at_failure};
}

RunnerSetup setup_of(const fs::path& runner, const Confinement& confine,
                     const fs::path& work_folder, const fs::path& temporary_folder) {
  for (const auto& folder : {work_folder, temporary_folder}) fs::create_directories(folder);
  Access access{.readable = Toolchain::own_folders(), .scratch = runner.parent_path()};
  RunnerSetup setup{.folder = work_folder,
                    .temporary_folder = temporary_folder,
                    .environment = runner_environment() + Toolchain::library_path()};
  if (const Arguments symbolizer = symbolizer_for(runner); !symbolizer.empty())
    setup.symbolizer = confine(access) + symbolizer;
  access.work_folder = work_folder;
  access.temporary_folder = temporary_folder;
  setup.command = confine(access) + Arguments{runner.string()};
  setup.environment.push_back("TMPDIR=" + setup.temporary_folder);
  return setup;
}

std::vector<CheckResult> call_judge(const fs::path& judge, Job job) {
  const TemporaryFolder folder;
  job.results_file = folder.path() / "results.json";
  write_job(folder.path() / "job", job);
  // Only the library path is inherited, so no RC_PARAMS or GTEST_ variable can change a grade. The
  // setting stops glibc from giving memory back after each case, only to fault it in again.
  const Arguments environment = Toolchain::library_path() + Arguments{"MALLOC_TOP_PAD_=33554432"};
  const Ending ending = run({{judge.string(), "job"}, folder.path(), environment}, judge_limits);
  const std::string said(trimmed(ending.output));
  if (ending.status == exit_bad_input) throw InputError(said);
  if (!fs::exists(job.results_file))
    throw GraderFault(
        fmt::format("the judge ended with status {}: {}", ending.status, shortened(said, 1000)));
  return read_results(job.results_file).exercises.at(0).checks;
}

std::vector<CheckResult> all_with(std::vector<CheckResult> checks, const BuildFailure& failure) {
  for (auto& check : checks) {
    check.status = failure.status;
    check.message = failure.message;
    check.file = failure.file;
    check.line = failure.line;
  }
  return checks;
}

}  // namespace assay
