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
class Hearing {
 public:
  explicit Hearing(Job job) : job_(std::move(job)), tally_(job_) {
    if (is_suite()) tests_ = read_test_list(job_.test_list_file);
    Catalogue catalogue = load_checks(job_, tests_);
    entries_ = std::move(catalogue.entries);
    if (job_.task == Job::Task::record) {
      std::erase_if(entries_, [](const Entry& entry) { return entry.kind != "statistic"; });
    } else if (job_.task == Job::Task::judge) {
      tally_.samples = read_samples(job_.samples_file);
    }
    if (catalogue.has_leak_check) tally_.leaks = {Leaks::Policy::ignore, /*charged_once=*/true};
    for (const auto& entry : entries_) {
      if (entry.is_on_leaks()) tally_.leaks.policy = Leaks::Policy::note;
      checks_.push_back({.name = entry.check.name,
                         .kind = entry.kind,
                         .hidden = entry.hidden(),
                         .max_score = entry.check.points,
                         .message = "The judge ended before it reached a verdict."});
    }
    save();
    // The reference starts up on another core while the visible checks run.
    if (!job_.reference.command.empty() && !entries_.empty() && entries_.back().hidden())
      tally_.reference.launch({.stack_bytes = runner_stack_bytes});
  }

  const Job& job() const { return job_; }
  const std::vector<Entry>& entries() const { return entries_; }

  const CheckResult& hear(std::size_t index) {
    CheckResult& result = checks_[index];
    if (const CheckResult* obstacle = obstacle_to(index)) {
      const bool fault = obstacle->status == Status::grader_error;
      result.status = fault ? Status::grader_error : Status::skipped;
      result.message = "Runs once '" + obstacle->name + "' passes.";
    } else if (entries_[index].is_on_leaks() && !has_passed_any()) {
      result.status = Status::skipped;
      result.message = "Runs once another check passes.";
    } else {
      decide(entries_[index], job_, tally_, result);
    }
    save();
    return result;
  }

  void finish() const {
    if (!job_.examples_file.empty()) write_file(job_.examples_file, tally_.examples.source());
    if (job_.task != Job::Task::record) return;
    write_file(job_.samples_file, samples_json(tally_.samples));
    if (is_suite()) write_file(job_.test_list_file, test_list_json(tests_));
  }

 private:
  bool is_suite() const { return !job_.test_list_file.empty(); }

  const CheckResult* obstacle_to(std::size_t index) const {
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
  std::vector<Entry> entries_;
  std::vector<CheckResult> checks_;
  Tally tally_;
};

class CheckTest : public testing::Test {
 public:
  CheckTest(Hearing& hearing, std::size_t index) : hearing_(hearing), index_(index) {}

  void TestBody() override {
    const CheckResult& result = hearing_.hear(index_);
    if (result.status == Status::skipped) GTEST_SKIP() << result.message;
    if (result.status != Status::passed) FAIL() << result.feedback();
  }

 private:
  Hearing& hearing_;
  std::size_t index_;
};

int hear_all(Hearing& hearing) {
  if (hearing.job().task == Job::Task::list) return exit_success;
  for (std::size_t index = 0; index < hearing.entries().size(); ++index) {
    const Entry& entry = hearing.entries()[index];
    // GoogleTest would leave out a test whose name starts with DISABLED_.
    const std::string name = std::to_string(index + 1) + " " + entry.check.name;
    testing::RegisterTest(hearing.job().exercise.c_str(), name.c_str(), nullptr, nullptr,
                          entry.file.c_str(), entry.line,
                          [&hearing, index] { return new CheckTest(hearing, index); });
  }
  const int status = RUN_ALL_TESTS();
  hearing.finish();
  return status;
}

}  // namespace
}  // namespace assay::judge

int main(int count, char** arguments) {
  using namespace assay;
  try {
    if (count != 2) throw InputError("assay-judge takes one job file. Use `assay check`.");
    judge::Hearing hearing(read_job(arguments[1]));
    testing::InitGoogleMock(&count, arguments);
    return judge::hear_all(hearing);
  } catch (const InputError& error) {
    std::cerr << error.what() << '\n';
    return exit_bad_input;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return exit_fault;
  }
}
