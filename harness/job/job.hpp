#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "results/outcome.hpp"
#include "support/files.hpp"

namespace assay {

/// How to start one solution.
struct RunnerSetup {
  std::vector<std::string> command{};     ///< its last word is the program; empty if there is none
  std::vector<std::string> symbolizer{};  ///< a command to be given addresses; may be empty
  std::string folder{};            ///< where it runs and may write; emptied before each start
  std::string temporary_folder{};  ///< also emptied; only a suite has one apart from `folder`
  std::vector<std::string> environment{};
};

/// One test file of a suite, linked with one solution.
struct TestProgram {
  std::string source{};  ///< from the course's root
  RunnerSetup runner{};
  Files data{};
  std::string first_cut{};  ///< the error for which something was cut out of it, if anything was
};

/// What the program asks a judge to do. The judge answers with a JudgeReply.
struct Job {
  enum class Task { list, judge, record };

  Task task = Task::judge;
  std::string exercise{};
  double points = 0;  ///< for the checks of a class to share
  bool has_reference = false;
  std::string cases_file{};      ///< of a class; `record` writes it
  std::string checks_library{};  ///< empty if the exercise has only a suite
  std::string test_list_file{};  ///< empty without a suite; `record` adds what each test did
  std::vector<TestProgram> programs{};
  std::string reply_file{};
  std::vector<std::string> samples_to_read{};  ///< the reference's
  std::string samples_to_write{};              ///< for `record`
  std::string replay_file{};                   ///< where to save the first failing case, if at all
  std::string examples_file{};  ///< where to write a passing case of each trial, if at all
  std::uint64_t seed = 0;
  RunnerSetup solution{};
  RunnerSetup reference{};
  Files sources{};  ///< the solution's files, for quoting a line
  std::int64_t most_steps = 0;
  std::int64_t most_heap_bytes = 0;
  double time_factor = 1;
  std::vector<std::string> checks{};  ///< the names of those to judge
  std::vector<Outcome> settled{};     ///< of those among them that need not run
  bool explain = true;                ///< shrink and locate failures; this changes no score
  bool stop_at_failure = false;
};

/// Where the judge writes a failing check's name and, after that line, its case as a test's body.
inline fs::path saved_test_beside(const fs::path& replay_file) {
  return replay_file.string() + ".test";
}

/// Where the judge writes, line by line, what it noticed while it recorded a class.
inline fs::path notes_beside(const fs::path& cases_file) { return cases_file.string() + ".notes"; }

void write_job(const fs::path& file, const Job& job);
Job read_job(const fs::path& file);

/// The environment of every runner, besides the library path.
std::vector<std::string> runner_environment();

/// Adds "name=value" to ASan's options, where it overrides an earlier one.
void add_sanitizer_option(RunnerSetup& setup, const std::string& option);

/// What a suite runner needs besides, to run one test, or all if the name is empty.
std::vector<std::string> test_environment(const std::string& full_name,
                                          const std::string& temporary_folder);

}  // namespace assay
