#include <fmt/format.h>

#include <array>

#include "benchmark.hpp"
#include "cli/terminal.hpp"
#include "results/results_file.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// The step counter stops the first. Only timers stop the others.
constexpr std::array<std::pair<const char*, const char*>, 3> hangs{
    {{"own loop", "for (unsigned turns = 0;; ++turns) {}"},
     {"in a library", "for (static char block[1 << 22];;) memfrob(block, sizeof block);"},
     {"asleep", "for (;;) sleep(1000);"}}};

Files hanging_stub(const Exercise& exercise, const std::string& hang) {
  Files files = exercise.working_copy();
  for (auto& [name, text] : files) {
    text = "#include <string.h>\n#include <unistd.h>\n[[noreturn]] inline void hang() { " + hang +
           " }\n" + replaced(text, "assay::not_implemented()", "hang()");
  }
  return files;
}

double time_to_grade(const Invocation& invocation, const Exercise& exercise, const Files& files) {
  const TemporaryFolder folder;
  write_files(folder.path() / "sent", files);
  const double seconds = time_of([&] {
    must_run({invocation.installation.program.parent_path() / "assay", "grade", "sent", "--course",
              exercise.root, "--exercise", exercise.name},
             folder.path());
  });
  const Results results = read_results(folder.path() / "results/results.json");
  if (files != exercise.reference() && !results.exercises.at(0).has(Status::timeout))
    throw GraderFault(exercise.name + ": the submission did not hang");
  return seconds;
}

}  // namespace

int measure_hangs(const Invocation& invocation, const HangOptions& options) {
  const auto exercises = invocation.course().select(options.names);
  std::string heading = fmt::format("{:22}", "Seconds to a grade");
  for (const auto& hang : hangs) heading += fmt::format(" {:>12}", hang.first);
  say(heading);
  in_parallel(exercises.size(), options.jobs, [&](std::size_t index) {
    const Exercise& exercise = exercises[index];
    time_to_grade(invocation, exercise, exercise.reference());  // fills the cache
    std::string row = fmt::format("{:22}", exercise.name);
    for (const auto& hang : hangs) {
      row += fmt::format(" {:12.1f}",
                         time_to_grade(invocation, exercise, hanging_stub(exercise, hang.second)));
    }
    say(row);
  });
  return exit_success;
}

}  // namespace assay
