// The judge: runs one exercise's checks as GoogleTest tests. No solution's code enters it.

#include <gmock/gmock.h>

#include <algorithm>
#include <iostream>

#include "judge/verdict.hpp"
#include "results/results_file.hpp"
#include "support/error.hpp"

namespace assay::judge {
namespace {

/// A job from start to end. Every check starts as a grader error, and the results are saved after
/// each, so a judge that dies loses no verdict and gives no points.
class JobRun {
 public:
  explicit JobRun(Job job) : job_(std::move(job)), state_(job_) {
    if (is_suite()) tests_ = read_test_list(job_.test_list_file);
    CheckList list = load_checks(job_, tests_);
    entries_ = std::move(list.entries);
    if (job_.task == Job::Task::record) {
      std::erase_if(entries_,
                    [](const DeclaredCheck& entry) { return entry.kind != CheckKind::statistic; });
    } else if (job_.task == Job::Task::judge) {
      state_.samples = read_samples(job_.samples_file);
    }
    if (list.has_leak_check) state_.leaks = {Leaks::Policy::ignore, /*charged_once=*/true};
    for (const auto& entry : entries_) {
      if (entry.is_on_leaks()) state_.leaks.policy = Leaks::Policy::note;
      checks_.push_back({.name = entry.check.name,
                         .kind = entry.kind,
                         .hidden = entry.hidden(),
                         .max_score = entry.check.points,
                         .message = "The judge ended before it reached a verdict."});
    }
    save();
    // The reference starts up on another core while the visible checks run.
    if (!job_.reference.command.empty() && !entries_.empty() && entries_.back().hidden())
      state_.reference.launch({.stack_bytes = runner_stack_bytes});
  }

  const Job& job() const { return job_; }
  const std::vector<DeclaredCheck>& entries() const { return entries_; }

  const CheckResult& run_check(std::size_t index) {
    CheckResult& result = checks_[index];
    if (const CheckResult* unmet = unmet_need_of(index)) {
      const bool fault = unmet->status == Status::grader_error;
      result.status = fault ? Status::grader_error : Status::skipped;
      result.message = "Runs once '" + unmet->name + "' passes.";
    } else if (entries_[index].is_on_leaks() && !has_passed_any()) {
      result.status = Status::skipped;
      result.message = "Runs once another check passes.";
    } else {
      decide(entries_[index], job_, state_, result);
    }
    save();
    return result;
  }

  void finish() const {
    if (!job_.examples_file.empty()) write_file(job_.examples_file, state_.examples.source());
    if (job_.task != Job::Task::record) return;
    write_file(job_.samples_file, samples_json(state_.samples));
    if (is_suite()) write_file(job_.test_list_file, test_list_json(tests_));
  }

 private:
  bool is_suite() const { return !job_.test_list_file.empty(); }

  const CheckResult* unmet_need_of(std::size_t index) const {
    const auto& needs = entries_[index].check.needs;
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
      const CheckResult& check = checks_[earlier];
      const bool needed =
          job_.stop_at_failure || std::count(needs.begin(), needs.end(), check.name) > 0;
      if (needed && check.status != Status::passed) return &check;
    }
    return nullptr;
  }

  bool has_passed_any() const {
    return std::any_of(checks_.begin(), checks_.end(),
                       [](auto& check) { return check.status == Status::passed; });
  }

  void save() const {
    write_file(job_.results_file,
               results_json({.exercises = {{.name = job_.exercise, .checks = checks_}}}));
  }

  Job job_;
  TestList tests_;
  std::vector<DeclaredCheck> entries_;
  std::vector<CheckResult> checks_;
  JobState state_;
};

class CheckTest : public testing::Test {
 public:
  CheckTest(JobRun& job_run, std::size_t index) : job_run_(job_run), index_(index) {}

  void TestBody() override {
    const CheckResult& result = job_run_.run_check(index_);
    if (result.status == Status::skipped) GTEST_SKIP() << result.message;
    if (result.status != Status::passed) FAIL() << result.feedback();
  }

 private:
  JobRun& job_run_;
  std::size_t index_;
};

int run_as_tests(JobRun& job_run) {
  if (job_run.job().task == Job::Task::list) return exit_success;
  for (std::size_t index = 0; index < job_run.entries().size(); ++index) {
    const DeclaredCheck& entry = job_run.entries()[index];
    // GoogleTest would leave out a test whose name starts with DISABLED_.
    const std::string name = std::to_string(index + 1) + " " + entry.check.name;
    // From version 1.14 it runs tests by file and line, so all get the same place to keep their
    // order.
    testing::RegisterTest(job_run.job().exercise.c_str(), name.c_str(), nullptr, nullptr, __FILE__,
                          __LINE__, [&job_run, index] { return new CheckTest(job_run, index); });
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
