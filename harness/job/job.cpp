#include "job/job.hpp"

#include "assay/detail/codec.hpp"
#include "runner/sanitizer_options.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// The program and the judge are always built together, so this format needs no version.
template <class AnyJob, class Visit>
void each_field(AnyJob& job, Visit visit) {
  visit(job.task, job.exercise, job.points, job.has_reference, job.cases_file, job.checks_library,
        job.test_list_file, job.programs, job.reply_file, job.samples_to_read, job.samples_to_write,
        job.replay_file, job.examples_file, job.seed, job.solution, job.reference, job.sources,
        job.most_steps, job.most_heap_bytes, job.time_factor, job.checks, job.settled, job.explain,
        job.stop_at_failure);
}

}  // namespace

void write_job(const fs::path& file, const Job& job) {
  each_field(job, [&](const auto&... fields) { write_file(file, detail::encoded(fields...)); });
}

Job read_job(const fs::path& file) {
  const std::string content = read_file(file);
  std::string_view bytes = content;
  Job job;
  each_field(job, [&]<class... Fields>(Fields&... fields) {
    ((fields = detail::take<Fields>(bytes)), ...);
  });
  return job;
}

std::vector<std::string> runner_environment() {
  return {"PATH=/usr/bin:/bin", std::string("ASAN_OPTIONS=") + options_for_judge.address,
          std::string("UBSAN_OPTIONS=") + options_for_judge.undefined};
}

void add_sanitizer_option(RunnerSetup& setup, const std::string& option) {
  for (auto& variable : setup.environment) {
    if (variable.starts_with("ASAN_OPTIONS=")) variable += ":" + option;
  }
}

std::vector<std::string> test_environment(const std::string& full_name,
                                          const std::string& temporary_folder) {
  // A GoogleTest filter cannot escape its special signs, so each is matched with a wildcard.
  const std::string pattern =
      full_name.empty() ? "*"
                        : replaced(replaced(replaced(full_name, "-", "?"), ":", "?"), "*", "?");
  return {"GTEST_FILTER=" + pattern, "GTEST_ALSO_RUN_DISABLED_TESTS=1",
          "GTEST_DEATH_TEST_USE_FORK=1", "TMPDIR=" + temporary_folder,
          "TEST_TMPDIR=" + temporary_folder + "/"};
}

}  // namespace assay
