#include "judge/saved_test.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace assay {
namespace judge {
namespace {

using detail::Step;

constexpr std::size_t most_calls = 2000;
constexpr std::size_t most_calls_with_assertions = 100;
constexpr std::size_t most_argument_bytes = 50'000;
constexpr std::size_t longest_expected_value = 4000;

bool is_short_enough(const std::vector<Step>& steps, std::size_t end) {
  std::size_t calls = 0;
  std::size_t bytes = 0;
  for (std::size_t index = 0; index < std::min(end, steps.size()); ++index) {
    calls += steps[index].quiet ? 0 : 1;
    bytes += steps[index].arguments.size();
  }
  return calls <= most_calls && bytes <= most_argument_bytes;
}

/// Numbers and truth values can be compared as they are. Other types may have no ==.
Assertion comparison(const char* macro, const std::string& value) {
  const bool is_plain = value == "true" || value == "false" || value == "std::nullopt" ||
                        value.find_first_not_of("-0123456789U") == std::string::npos;
  if (is_plain) return {text(macro, "("), text(", ", value, ")")};
  if (value.size() > longest_expected_value) return {};
  return {text(macro, "(show("), text("), ", show(value), ")")};
}

/// The call's code, with the assertion round its last line if that is an expression.
std::string with_assertion(const Step& step, const Assertion& assertion) {
  const std::string code = code_of(step);
  auto lines = lines_of(code);
  const std::string last = lines.empty() ? "" : lines.back();
  const bool is_expression = as_statement(last) != last && !last.starts_with(' ') &&
                             !last.starts_with("for ") && names_declared_in(last).empty();
  if (assertion.before.empty() || !is_expression) return as_statement(code);
  lines.back() = assertion.before + last + assertion.after + ";";
  return joined(lines, "\n");
}

/// A call with what its script expects of it.
std::string expecting(const Step& step, const protocol::Answer* answer, bool asserts_result) {
  const bool must_throw = !step.exception.empty() && !step.any_answer;
  if (must_throw) {
    const std::string code = as_statement(code_of(step));
    const std::string asserted =
        with_assertion(step, {"EXPECT_THROW(", ", " + step.exception + ")"});
    if (asserted != code) return asserted;
    return text("EXPECT_THROW(([&] {\n", indented(code, 2), "\n}()), ", step.exception, ");");
  }
  if (answer != nullptr && !answer->exception.empty())
    return "try {\n" + indented(as_statement(code_of(step)), 2) + "\n} catch (...) {\n}";
  if (!asserts_result || step.any_answer || !step.result || !step.show_result)
    return as_statement(code_of(step));
  return with_assertion(step, comparison("EXPECT_EQ", step.show_result(*step.result)));
}

std::string failing_call(const Step& step, const protocol::Answer* answer, const Failure& failure) {
  if (failure.by_cost && answer != nullptr) return with_assertion(step, failure.assertion);
  if (!failure.by_check || answer == nullptr || !step.show_result || !answer->exception.empty())
    return expecting(step, nullptr, true);
  const std::string result = step.show_result(answer->result);
  if (failure.refused_value == result) return with_assertion(step, failure.assertion);
  // The check's rule stays in the judge. All that a test can say is that this answer broke it.
  const std::string code = with_assertion(step, comparison("EXPECT_NE", result));
  if (code == as_statement(code_of(step))) return code;
  return "// This only rules out the answer that was refused. Assert the right one if you can.\n" +
         code;
}

}  // namespace

const char* member_name(std::int64_t Counts::*count) {
  if (count == &Counts::comparisons) return "comparisons";
  if (count == &Counts::moves) return "moves";
  if (count == &Counts::accesses) return "accesses";
  if (count == &Counts::probes) return "probes";
  if (count == &Counts::draws) return "draws";
  if (count == &Counts::allocations) return "allocations";
  return count == &Counts::heap_bytes ? "heap_bytes" : "steps";
}

std::string test_body_of(const Transcript& transcript, std::size_t failing,
                         const Failure& failure) {
  const auto& [steps, answers] = transcript;
  if (!is_short_enough(steps, failing + 1)) return "";
  const auto answer_to = [&answers = answers](std::size_t call) {
    return call < answers.size() ? &answers[call] : nullptr;
  };
  std::vector<std::string> calls;
  for (std::size_t call = 0; call < std::min(failing, steps.size()); ++call) {
    if (steps[call].quiet) continue;
    calls.push_back(
        expecting(steps[call], answer_to(call), failure.calls <= most_calls_with_assertions));
  }
  const std::string problem = printable(replaced(failure.problem, "\n", " "));
  std::string last = "// The check found: " + problem + (problem.ends_with('\\') ? "." : "");
  if (failing < steps.size())
    last += "\n" + failing_call(steps[failing], answer_to(failing), failure);
  calls.push_back(last);
  return in_blocks(calls);
}

void Examples::note(const Transcript& transcript) {
  const auto& [steps, answers] = transcript;
  for (std::size_t call = 0; call < answers.size(); ++call) {
    const auto [entry, is_new] = by_story_.try_emplace(steps[call].story);
    Example& example = entry->second;
    if (is_new) example.printed = story_of(transcript, call, "an example");
    if (!example.test_body.empty() || call >= most_calls_with_assertions ||
        !answers[call].exception.empty() || !is_short_enough(steps, call + 1))
      continue;
    Failure as_answered{.problem = "nothing wrong", .by_check = true};
    if (steps[call].show_result) {
      as_answered.refused_value = steps[call].show_result(answers[call].result);
      as_answered.assertion = comparison("EXPECT_EQ", *as_answered.refused_value);
    }
    example.test_body = test_body_of(transcript, call, as_answered);
  }
}

std::string Examples::source() const {
  std::string source;
  int number = 0;
  for (const auto& [story, example] : by_story_) {
    source += fmt::format("\nvoid printed_case_{}() {{\n{}\n}}\n", ++number,
                          indented(example.printed, 2));
    if (example.test_body.empty()) continue;
    source += fmt::format("\nTEST(Example, OfTrial{}) {{\n{}\n}}\n", number,
                          indented(example.test_body, 2));
  }
  return source;
}

}  // namespace judge

void detail::fail(const std::string& problem) {
  throw judge::Failure{.problem = shortened(problem, 900), .by_check = true};
}

void detail::fail_unequal(const std::string& actual, const std::string& expected) {
  throw judge::Failure{.problem = shortened(text("expected ", expected, ", got ", actual), 900),
                       .by_check = true,
                       .refused_value = actual,
                       .assertion = judge::comparison("EXPECT_EQ", expected)};
}

void detail::fail_not_near(double actual, double expected, double tolerance) {
  throw judge::Failure{.problem = text("expected ", expected, " ± ", tolerance, ", got ", actual),
                       .by_check = true,
                       .refused_value = show(actual),
                       .assertion = {"EXPECT_NEAR(", text(", ", expected, ", ", tolerance, ")")}};
}

void detail::fail_too_costly(const Counts& cost, std::int64_t Counts::*count, std::int64_t most,
                             const char* what) {
  throw judge::Failure{.problem = text(what, ": ", cost.*count, ", allowed: ", most),
                       .by_check = true,
                       .assertion = {"EXPECT_LE(cost_of([&] { ",
                                     text("; }).", judge::member_name(count), ", ", most, ")")}};
}

}  // namespace assay
