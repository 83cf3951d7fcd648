#include "judge/class_case.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

constexpr int cases_format = 1;

std::string as_hex(const std::string& bytes) {
  std::string digits;
  for (const unsigned char byte : bytes) digits += fmt::format("{:02x}", byte);
  return digits;
}

std::string from_hex(const std::string& digits) {
  std::string bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2)
    bytes += static_cast<char>(std::stoi(digits.substr(at, 2), nullptr, 16));
  return bytes;
}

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

/// A call is written once, and a case lists the numbers of its calls.
std::string ClassRecording::json() const {
  nlohmann::json file{{"format", cases_format},
                      {"changing_asks", changing_asks},
                      {"avoided", avoided},
                      {"calls", nlohmann::json::array()}};
  std::map<ClassCall, std::size_t> numbers;
  for (const auto& [check, its_cases] : cases) {
    auto& written = file["checks"][check] = nlohmann::json::array();
    for (const ClassCase& one : its_cases) {
      std::vector<std::size_t> calls;
      for (const ClassCall& call : one.calls) {
        const auto [entry, is_new] = numbers.emplace(call, numbers.size());
        calls.push_back(entry->second);
        if (!is_new) continue;
        file["calls"].push_back(
            {call.line, call.object, as_hex(call.arguments), call.result, call.exception});
      }
      written.push_back({one.is_plain, calls});
    }
  }
  return file.dump() + "\n";
}

ClassRecording ClassRecording::read(const fs::path& file, const ClassList& list) {
  const std::string content = read_file(file);
  try {
    const auto json = nlohmann::json::parse(content);
    if (json.at("format") != cases_format)
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    std::vector<ClassCall> calls;
    for (const auto& row : json.at("calls")) {
      const ClassCall& call = calls.emplace_back(
          ClassCall{row.at(0), row.at(1), from_hex(row.at(2)), row.at(3), row.at(4)});
      if (call.line >= list.lines.size() || call.object < object_a || call.object > object_c)
        throw InputError("it has a call that " + list.file + " lacks");
    }
    ClassRecording recording{json.at("changing_asks"), json.at("avoided"), {}};
    for (const auto& [check, rows] : json.at("checks").items()) {
      for (const auto& row : rows) {
        ClassCase& one = recording.cases[check].emplace_back();
        one.is_plain = row.at(0);
        one.calls.reserve(row.at(1).size());
        for (const std::size_t number : row.at(1)) one.calls.push_back(calls.at(number));
      }
    }
    return recording;
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": not a file of recorded cases: " + error.what());
  }
}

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
