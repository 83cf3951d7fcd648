#include "judge/test_run.hpp"

#include <algorithm>

#include "assay/detail/codec.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using protocol::Kind;

RunnerSetup setup_for(const TestProgram& program, const std::string& full_name) {
  RunnerSetup setup = program.runner;
  setup.environment = setup.environment + test_environment(full_name, setup.temporary_folder);
  add_sanitizer_option(setup, "allocator_may_return_null=1");
  return setup;
}

/// Exchanges the messages of one test with a suite runner. The other side is in suite_runner/.
class TestMessages {
 public:
  TestMessages(const TestProgram& program, const std::string& full_name, bool only_explains)
      : runner_(setup_for(program, full_name), program.data), only_explains_(only_explains) {}

  TestRun hold(const protocol::TestRequest& request, const Limits& limits) {
    runner_.begin(framed(detail::encoded(request)), limits);
    try {
      run_.done = detail::decoded<protocol::TestDone>(next(Kind::done));
    } catch (EarlyEnd& early_end) {
      early_end.before_main = false;
      run_.events = early_end.events;
      run_.early_end = std::move(early_end);
      return run_;
    }
    run_.printed = runner_.output();
    run_.seconds = runner_.totals().cpu_seconds + runner_.totals().asleep_seconds;
    auto message = runner_.receive();
    for (; message && message->kind < Kind::done; message = runner_.receive()) take_note(*message);
    EarlyEnd end = runner_.wait_for_end(message);
    end.before_main = false;
    run_.events = end.events;
    if (message || !end.ending.succeeded()) run_.bad_end = std::move(end);
    return run_;
  }

 private:
  /// Takes note of all messages up to one of this kind. Throws EarlyEnd if the runner ends first.
  std::string next(Kind wanted) {
    while (true) {
      auto message = runner_.receive();
      if (!message || message->kind > Kind::done) throw runner_.wait_for_end(message);
      if (message->kind == wanted) return std::move(message->payload);
      take_note(*message);
    }
  }

  void take_note(const RunnerProcess::Message& message) {
    const auto& [kind, payload] = message;
    auto& assertions = run_.done ? run_.late_assertions : run_.failed_assertions;
    if (kind == Kind::failed_assertion && assertions.size() < 10) {
      assertions.push_back(detail::decoded<protocol::FailedAssertion>(payload));
    } else if (kind == Kind::parameter) {
      run_.parameter = shortened(payload, 300);
    } else if (kind == Kind::property_case) {
      run_.last_case = detail::decoded<protocol::PropertyCase>(payload);
    } else if (kind == Kind::falsified) {
      if (!run_.falsified) run_.falsified = detail::decoded<protocol::Falsified>(payload);
    } else if (kind == Kind::comparison) {
      compare(detail::decoded<protocol::Comparison>(payload));
    } else {
      throw detail::Garbled();
    }
  }

  void compare(protocol::Comparison comparison) {
    using Function = protocol::Comparison::Function;
    auto& [function, quantities, numbers, counts] = comparison;
    run_.compared = true;
    if (function == Function::like_reference) return compare_with_reference(comparison);
    if (only_explains_) return;
    const Quantity& quantity = quantities.at(0);
    if (function == Function::share) return expect_share(quantity, counts.at(0), counts.at(1));
    if (function == Function::distribution)
      return expect_distribution(quantity.label, counts, numbers);
    if (function == Function::at_most)
      return expect_at_most(quantity, numbers.at(0), numbers.at(1));
    if (function == Function::between)
      return expect_between(quantity, numbers.at(0), numbers.at(1), numbers.at(2));
    const double deviation = numbers.at(numbers.size() - 1);
    numbers.pop_back();
    expect_mean(quantity, numbers, deviation);
  }

  void compare_with_reference(const protocol::Comparison& comparison) {
    const auto sample = [&](Random& random) {
      runner_.send(detail::encoded(random.bits()));
      return detail::decoded<std::vector<double>>(next(Kind::sample));
    };
    if (!only_explains_)
      expect_like_reference(comparison.quantities, comparison.counts.at(0), sample);
    runner_.send("");
  }

  RunnerProcess runner_;
  bool only_explains_;
  TestRun run_;
};

}  // namespace

TestRun run_test(const TestProgram& program, const std::string& full_name,
                 const protocol::TestRequest& request, const Limits& limits) {
  const bool only_explains = !request.shrinking.fatal.empty() || full_name.empty() ||
                             request.purpose != protocol::TestRequest::Purpose::judge;
  return TestMessages(program, full_name, only_explains).hold(request, limits);
}

}  // namespace assay::judge
