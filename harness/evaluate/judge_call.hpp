#pragma once

#include <cstdint>
#include <optional>

#include "compile/programs.hpp"
#include "job/job.hpp"
#include "results/test_list.hpp"

namespace assay {

inline constexpr std::uint64_t default_seed = 1;

struct Options {
  std::uint64_t seed = default_seed;
  std::vector<std::string> only{};  ///< these checks; empty for all
  bool explain = true;              ///< shrink and locate failures; this changes no score
  bool stop_at_failure = false;
  bool asks_reference = true;  ///< excuse a failed check if the reference fails it too
  /// Set for an untrusted solution. It is built in a scratch folder and never enters the cache.
  std::optional<Confinement> confine{};
  fs::path replay_file{};
  fs::path examples_file{};
};

/// One job for the judge, and the folders in which its runners work.
class JudgeCall {
 public:
  JudgeCall(const Builder& builder, const Exercise& exercise, Job::Task task,
            const Options& options = {});

  /// Each gives the job one thing to work with. A reference is trusted, whatever the options say.
  void add_checks();
  void add_runner(const fs::path& runner);
  void add_reference(const std::string& trials);
  void add_program(const SuiteProgram& program);
  void add_tests(const TestList& tests);

  /// Throws InputError for a broken exercise, and Interrupted at a Deadline.
  JudgeReply send_to(const fs::path& judge);

  /// What the last judge had decided when it ended.
  std::vector<Outcome> outcomes_so_far() const;

  Job job;

 private:
  RunnerSetup setup_of(const fs::path& runner, const std::optional<Confinement>& confine,
                       bool is_test);

  const Builder& builder_;
  const Exercise& exercise_;
  std::optional<Confinement> confine_;
  TemporaryFolder folder_;
  int runners_ = 0;
};

}  // namespace assay
