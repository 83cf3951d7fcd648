// Seeds stock RapidCheck properties, and lets RapidCheck shrink their crashes and hangs. The judge
// starts the test again after each crash, and says which cases have been fatal so far.

#include "suite_runner/properties.hpp"

#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>

#include "assay/detail/codec.hpp"
#include "runner/channel.hpp"
#include "runner/meters.hpp"
#include "runner/stop.hpp"
#include "suite_runner/test_state.hpp"

namespace assay::runner {
namespace {

using rc::detail::CaseDescription;
using rc::detail::CaseResult;
using Case = rc::Shrinkable<CaseDescription>;

std::int64_t cases_made = 0;
std::int64_t most_steps_of_a_case = 0;
protocol::PropertyCase current_case;

const protocol::Shrinking& shrinking() { return test_state().request.shrinking; }

const protocol::PropertyCase* known_as_fatal(std::int64_t number) {
  for (const auto& fatal : shrinking().fatal) {
    if (fatal.number == number) return &fatal;
  }
  return nullptr;
}

/// The message waits in the buffer, which a runner flushes when it stops.
void note_case(const protocol::PropertyCase& state) {
  if (test_state().reporting) send(protocol::Kind::property_case, bytes_of(state));
}

void fail_before_fatal_call() {
  const auto* fatal = known_as_fatal(current_case.number);
  if (fatal != nullptr && current_case.picks >= fatal->picks)
    throw CaseResult(CaseResult::Type::Failure);
  note_case(current_case);
}

CaseDescription with_result(CaseResult::Type type) {
  CaseDescription outcome;
  outcome.result = CaseResult(type);
  return outcome;
}

CaseDescription outcome_of(const Case& generated, std::int64_t number) {
  current_case = {number, 0, detail::counts.steps};
  const auto& fatal = shrinking().fatal;
  if (fatal.empty() || number < fatal.front().number || known_as_fatal(number) != nullptr) {
    CaseDescription outcome = generated.value();
    most_steps_of_a_case =
        std::max(most_steps_of_a_case, detail::counts.steps - current_case.steps_before);
    return outcome;
  }
  // While a crash is being shrunk, only a crash counts as a failure, so that it does not turn into
  // a wrong answer.
  if (number > shrinking().last_tried) {
    const auto& request = test_state().request;
    set_limits(2'000'000 + 10 * most_steps_of_a_case, request.most_heap_bytes);
    set_cpu_timer(0.3);
    generated.value();
    set_limits(request.most_steps, request.most_heap_bytes);
    set_cpu_timer(request.most_cpu_seconds);
  }
  return with_result(CaseResult::Type::Success);
}

/// RapidCheck runs a case again to learn its shrinks, so the number belongs to the case.
Case numbered(const Case& generated) {
  const std::int64_t number = cases_made++;
  return rc::shrinkable::lambda([=] { return outcome_of(generated, number); },
                                [=] {
                                  current_case = {number, 0, detail::counts.steps};
                                  return rc::seq::map(generated.shrinks(), numbered);
                                });
}

protocol::Falsified described(const rc::detail::TestResult& result) {
  protocol::Falsified falsified;
  if (rc::detail::FailureResult failure; result.match(failure)) {
    falsified.description = failure.description;
    for (const auto& [type, value] : failure.counterExample) falsified.values.push_back(value);
  } else {
    std::ostringstream message;
    printResultMessage(result, message);
    falsified.description = message.str();
  }
  return falsified;
}

}  // namespace

PickCounter::PickCounter() : library_handler_(decltype(installed_)::value()), installed_(this) {
  fail_before_fatal_call();
}

PickCounter::~PickCounter() { note_case({}); }

rc::detail::Any PickCounter::onGenerate(const rc::Gen<rc::detail::Any>& generator) {
  rc::detail::Any value = library_handler_->onGenerate(generator);
  ++current_case.picks;
  fail_before_fatal_call();
  return value;
}

rc::detail::TestResult check_property(const rc::detail::Property& property,
                                      const rc::detail::TestMetadata& metadata) {
  TestState& test = test_state();
  if (!test.running) detail::misuse("calls rc::check outside any TEST, where it earns no points");
  // Only the suite itself can have set this, since a runner inherits no variable.
  const char* settings = std::getenv("RC_PARAMS");
  auto parameters = rc::detail::configFromString(settings != nullptr ? settings : "").testParams;
  parameters.seed = test.random->bits();
  parameters.disableShrinking = !test.request.shrink;

  rc::detail::TestListenerAdapter silent;
  auto result = rc::detail::checkProperty(
      [&](const rc::Random& random, int size) { return numbered(property(random, size)); },
      metadata, parameters, silent, {});
  if (test.reporting && !result.is<rc::detail::SuccessResult>()) {
    send(protocol::Kind::falsified, detail::encoded(described(result)));
    flush();
  }
  return result;
}

}  // namespace assay::runner
