#include "results/cases_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace assay {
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

}  // namespace

/// A call is written once, and a case lists the numbers of its calls.
std::string cases_json(const RecordedCases& recorded) {
  nlohmann::ordered_json file{{"format", cases_format},
                              {"changing_asks", recorded.changing_asks},
                              {"avoided", recorded.avoided},
                              {"calls", nlohmann::ordered_json::array()}};
  std::map<ClassCall, std::size_t> numbers;
  for (const auto& [check, its_cases] : recorded.cases) {
    auto& written = file["checks"][check] = nlohmann::ordered_json::array();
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

RecordedCases read_cases(const fs::path& file, std::size_t lines, const std::string& list_file) {
  const std::string content = read_file(file);
  try {
    const auto json = nlohmann::ordered_json::parse(content);
    if (json.at("format") != cases_format)
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    std::vector<ClassCall> calls;
    for (const auto& row : json.at("calls")) {
      const ClassCall& call = calls.emplace_back(
          ClassCall{row.at(0), row.at(1), from_hex(row.at(2)), row.at(3), row.at(4)});
      if (call.line >= lines || call.object < object_a || call.object > object_c)
        throw InputError("it has a call that " + list_file + " lacks");
    }
    RecordedCases recording{json.at("changing_asks"), json.at("avoided"), {}};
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

}  // namespace assay
