// The judge: runs one exercise's checks as GoogleTest tests. No solution's code enters it, and it
// gives no points.

#include <gmock/gmock.h>

#include <algorithm>
#include <iostream>

#include "assay/detail/codec.hpp"
#include "judge/class_reference.hpp"
#include "judge/suite_test.hpp"
#include "judge/verdict.hpp"
#include "support/error.hpp"

namespace assay::judge {
namespace {

/// A job from start to end. The reply is saved after each check, so a judge that dies loses no
/// outcome.
class JobRun {
 public:
  explicit JobRun(Job job) : job_(std::move(job)), state_(job_) {
    if (is_suite()) tests_ = read_test_list(job_.test_list_file);
    if (job_.task == Job::Task::list && job_.checks_library.empty()) {
      reply_.test_names = test_names_in(job_);
      save();
      return;
    }
    entries_ = load_checks(job_, tests_);
    for (const auto& entry : entries_) {
      reply_.rules.push_back(entry.rule());
      if (entry.is_on_leaks()) state_.on_leaks = entry.check;
    }
    std::erase_if(entries_, [&](const DeclaredCheck& entry) { return !is_wanted(entry); });
    for (const auto& file : job_.samples_to_read) state_.samples.merge(read_samples(file));
    if (const ClassList* list = loaded_class()) {
      if (job_.task == Job::Task::list) reply_.trials = trials_for(*list);
      if (job_.task == Job::Task::record) record_class(*list, job_, state_.reference);
    }
    save();
    // The reference starts up on another core while the visible checks run.
    if (!job_.reference.command.empty() && !entries_.empty() && entries_.back().hidden())
      state_.reference.launch({.stack_bytes = runner_stack_bytes});
  }

  const Job& job() const { return job_; }
  const std::vector<DeclaredCheck>& entries() const { return entries_; }

  const Verdict& run_check(const DeclaredCheck& entry) {
    const std::string& name = entry.check.name;
    if (const Outcome* settled = outcome_of(name, job_.settled)) {
      reply_.outcomes.push_back(*settled);
    } else if (can_earn_nothing(entry)) {
      reply_.outcomes.push_back({name, {Status::skipped}});
    } else {
      reply_.outcomes.push_back(decide(entry, job_, state_));
    }
    save();
    return reply_.outcomes.back().verdict;
  }

  void finish() const {
    save_failing_case(job_, state_);
    if (!job_.examples_file.empty()) write_file(job_.examples_file, state_.examples.source());
    if (job_.task != Job::Task::record) return;
    write_file(job_.samples_to_write, samples_json(state_.samples));
    if (is_suite()) write_file(job_.test_list_file, test_list_json(tests_));
  }

 private:
  bool is_suite() const { return !job_.test_list_file.empty(); }

  bool is_wanted(const DeclaredCheck& entry) const {
    if (job_.task == Job::Task::record) return entry.is_recorded;
    return std::count(job_.checks.begin(), job_.checks.end(), entry.check.name) > 0;
  }

  bool can_earn_nothing(const DeclaredCheck& entry) const {
    const auto& needs = entry.check.needs;
    return std::any_of(reply_.outcomes.begin(), reply_.outcomes.end(), [&](const Outcome& earlier) {
      const bool failed = earlier.verdict.status != Status::passed;
      if (job_.stop_at_failure) return failed;
      return failed && std::count(needs.begin(), needs.end(), earlier.check) > 0;
    });
  }

  void save() const { write_file(job_.reply_file, detail::encoded(reply_)); }

  Job job_;
  TestList tests_;
  std::vector<DeclaredCheck> entries_;
  JudgeReply reply_;
  JobState state_;
};

class CheckTest : public testing::Test {
 public:
  CheckTest(JobRun& job_run, const DeclaredCheck& entry) : job_run_(job_run), entry_(entry) {}

  void TestBody() override {
    const Verdict& verdict = job_run_.run_check(entry_);
    if (verdict.status == Status::skipped) GTEST_SKIP();
    if (verdict.status != Status::passed) FAIL() << verdict.message;
  }

 private:
  JobRun& job_run_;
  const DeclaredCheck& entry_;
};

int run_as_tests(JobRun& job_run) {
  if (job_run.job().task == Job::Task::list) return exit_success;
  int number = 0;
  for (const DeclaredCheck& entry : job_run.entries()) {
    // GoogleTest would leave out a test whose name starts with DISABLED_.
    const std::string name = std::to_string(++number) + " " + entry.check.name;
    // From version 1.14 it runs tests by file and line, so all get the same place to keep their
    // order.
    testing::RegisterTest(job_run.job().exercise.c_str(), name.c_str(), nullptr, nullptr, __FILE__,
                          __LINE__, [&] { return new CheckTest(job_run, entry); });
  }
  const int status = RUN_ALL_TESTS();
  job_run.finish();
  return status;
}

}  // namespace
}  // namespace assay::judge

int main(int count, char** arguments) {
  using namespace assay;
  try {
    if (count != 2) throw InputError("assay-judge takes one job file. Use `assay check`.");
    judge::JobRun job_run(read_job(arguments[1]));
    testing::InitGoogleMock(&count, arguments);
    return judge::run_as_tests(job_run);
  } catch (const InputError& error) {
    std::cerr << error.what() << '\n';
    return exit_bad_input;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return exit_fault;
  }
}
