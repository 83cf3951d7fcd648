#include "judge/session.hpp"

#include <stdexcept>

#include "assay/check.hpp"
#include "support/digest.hpp"
#include "support/text.hpp"

namespace assay {
namespace judge {
namespace {

Session* running = nullptr;

/// From the check's name too, so that its cases are the same whichever other checks run. The
/// recorded samples come from a stream that no seed shares.
std::uint64_t seed_for(const Job& job, const CheckResult& check) {
  const std::string run = job.task == Job::Task::record ? "recording" : std::to_string(job.seed);
  return Digest().add(run).add(job.exercise).add(check.name).number();
}

}  // namespace

Session::Session(const Job& job, Tally& tally, CheckResult& result)
    : job(job),
      tally(tally),
      result(result),
      stage(job, tally.solution, tally.reference, tally.leaks,
            result.kind != "example" && result.kind != "property", impatient()),
      random(seed_for(job, result)) {
  running = this;
}

Session::~Session() { running = nullptr; }

Session& Session::current() {
  if (running == nullptr) throw std::logic_error("trials can only be used inside a check");
  return *running;
}

namespace {

std::vector<protocol::Answer> reference_answers(const std::vector<detail::Step>& steps) {
  Session& session = Session::current();
  if (!session.result.hidden) throw std::logic_error("only a hidden check may use the reference");
  return session.stage.ask_reference(steps);
}

}  // namespace
}  // namespace judge

Random& seeded_random() { return judge::Session::current().random; }

void restart_solution() { judge::Session::current().tally.solution.retire(); }

void detail::misuse(const char* what) { throw std::logic_error(std::string("the check ") + what); }

void detail::index_outside(std::uint64_t index, std::uint64_t size) {
  misuse(text("used index ", index, " in an array of size ", size).c_str());
}

std::string detail::play(std::vector<Step> steps) {
  auto& session = judge::Session::current();
  session.assertions.require_none_failed();
  std::string result = session.stage.play(std::move(steps));
  if (!session.job.examples_file.empty()) session.tally.examples.note(session.stage.last_case());
  return result;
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
