#include "judge/class_case.hpp"

#include <cmath>

#include "support/text.hpp"

namespace assay::judge {
namespace {

/// Takes the number at the front of `text`. Empty if there is none.
std::string take_number(std::string_view& text) {
  const std::string number(text.substr(0, text.find_first_not_of("-+.0123456789e")));
  if (number.find_first_of("0123456789") == std::string::npos) return "";
  text.remove_prefix(number.size());
  return number;
}

/// Right solutions round in different orders, so fractions need only be close.
bool agree_but_for_rounding(std::string_view expected, std::string_view result) {
  for (bool in_literal = false; !expected.empty() && !result.empty();) {
    const std::string first = in_literal ? "" : take_number(expected);
    if (first.empty()) {
      if (expected[0] != result[0]) return false;
      if (expected[0] == '"') in_literal = !in_literal;
      expected.remove_prefix(1);
      result.remove_prefix(1);
      continue;
    }
    const std::string second = take_number(result);
    const double wanted = std::strtod(first.c_str(), nullptr);
    const double distance = std::abs(wanted - std::strtod(second.c_str(), nullptr));
    const bool is_rounded = contains_any(first + second, {".", "e"}) || wanted == 0;
    const bool is_close = !second.empty() && distance <= 1e-6 * std::abs(wanted) + 1e-9;
    if (first != second && !(is_rounded && is_close)) return false;
  }
  return expected.empty() && result.empty();
}

}  // namespace

std::vector<detail::Step> steps_of(const ClassCase& one, const ClassList& list,
                                   const ClassRecording& recording) {
  std::vector<detail::Step> steps;
  steps.reserve(one.calls.size());
  for (const ClassCall& call : one.calls) {
    const ClassLine& line = list.lines[call.line];
    auto& step = steps.emplace_back(detail::Step{.story = line.stories[call.object],
                                                 .arguments = call.arguments,
                                                 .show_arguments = line.show_arguments,
                                                 .exception = call.exception,
                                                 .quiet = recording.is_query(line),
                                                 .agree = agree_but_for_rounding});
    if (!call.result.empty()) step.result = call.result;
    if (call.result.empty() && call.exception.empty()) continue;
    step.show_result = [](std::string_view result) {
      return std::string(result.empty() ? "no exception" : result);
    };
  }
  return steps;
}

}  // namespace assay::judge
