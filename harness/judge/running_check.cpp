#include "judge/running_check.hpp"

#include <stdexcept>

#include "assay/check.hpp"
#include "support/digest.hpp"
#include "support/text.hpp"

namespace assay {
namespace judge {
namespace {

RunningCheck* current_check = nullptr;

/// The seed also depends on the check's name, so its cases are the same whichever other checks run.
/// Recording the reference uses a seed that no grading run can have.
std::uint64_t seed_for(const Job& job, const Check& check) {
  const std::string run = job.task == Job::Task::record ? "recording" : std::to_string(job.seed);
  return Digest().add(run).add(job.exercise).add(check.name).number();
}

}  // namespace

RunningCheck::RunningCheck(const DeclaredCheck& entry, const Job& job, JobState& state)
    : entry(entry),
      job(job),
      state(state),
      cases(job, state.solution, state.reference, state.leaks,
            CaseLimits(job, entry.has_large_cases(), state.slowness,
                       work_in(state.samples, entry.check.name))),
      random_(seed_for(job, entry.check)) {
  current_check = this;
}

RunningCheck::~RunningCheck() { current_check = nullptr; }

RunningCheck& RunningCheck::current() {
  if (current_check == nullptr) throw std::logic_error("trials can only be used inside a check");
  return *current_check;
}

namespace {

std::vector<protocol::Answer> reference_answers(const std::vector<detail::Step>& steps) {
  RunningCheck& check = RunningCheck::current();
  if (!check.entry.hidden()) throw std::logic_error("only a hidden check may use the reference");
  return check.cases.ask_reference(steps);
}

}  // namespace
}  // namespace judge

Random& seeded_random() { return judge::RunningCheck::current().random(); }

void restart_solution() { judge::RunningCheck::current().state.solution.discard(); }

void detail::misuse(const char* what) { throw std::logic_error(std::string("the check ") + what); }

void detail::index_outside(std::uint64_t index, std::uint64_t size) {
  misuse(text("used index ", index, " in an array of size ", size).c_str());
}

std::string detail::run_case(std::vector<Step> steps) {
  auto& check = judge::RunningCheck::current();
  check.assertions.require_none_failed();
  std::string result = check.cases.run_case(std::move(steps));
  if (!check.job.examples_file.empty()) check.state.examples.note(check.cases.last_case());
  return result;
}

bool detail::case_passes(std::vector<Step> steps) {
  auto& check = judge::RunningCheck::current();
  // A solution that keeps running out timers would wait for one more in each such case.
  return !check.keeps_hanging() && check.cases.passes(std::move(steps));
}

std::string detail::ask_reference(const std::vector<Step>& steps) {
  const auto answer = judge::reference_answers(steps).back();
  if (!answer.exception.empty())
    throw std::logic_error("the reference threw " + answer.exception[0]);
  return answer.result;
}

void detail::copy_reference_answers(std::vector<Step>& steps) {
  const auto answers = judge::reference_answers(steps);
  for (std::size_t call = 0; call < steps.size(); ++call) {
    if (answers[call].exception.empty()) {
      steps[call].result = answers[call].result;
    } else {
      steps[call].exception = answers[call].exception[0];
    }
  }
}

}  // namespace assay
