#include "results/test_list.hpp"

#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace assay {

namespace {

constexpr int test_list_format = 1;

/// Calls `visit` with the name and the value of each plain field that every list has.
template <class Test, class Visit>
void each_field_of(Test& test, Visit visit) {
  visit("name", test.name);
  visit("full_name", test.full_name);
  visit("program", test.program);
  visit("excluded", test.excluded);
  visit("points", test.points);
  visit("cap", test.cap);
  visit("hint", test.hint);
  visit("needs", test.needs);
  visit("steps", test.steps);
  visit("seconds", test.seconds);
  visit("leaks", test.leaks);
}

}  // namespace

std::vector<std::string> programs_of(const TestList& tests) {
  std::vector<std::string> programs;
  for (const auto& test : tests) {
    if (programs.empty() || programs.back() != test.program) programs.push_back(test.program);
  }
  return programs;
}

// The same JSON class as for results, since each class takes seconds to compile.
std::string test_list_json(const TestList& tests) {
  auto list = nlohmann::ordered_json::array();
  for (const auto& test : tests) {
    nlohmann::ordered_json& entry = list.emplace_back();
    each_field_of(test, [&](const char* key, const auto& value) { entry[key] = value; });
    if (test.ends_badly) entry["ends_badly"] = true;
    entry["kind"] = name_of(test.kind);
  }
  return nlohmann::ordered_json{{"format", test_list_format}, {"tests", list}}.dump(1) + "\n";
}

TestList read_test_list(const fs::path& file) {
  const std::string text = read_file(file);
  try {
    const auto json = nlohmann::ordered_json::parse(text);
    if (json.at("format") != test_list_format)
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    TestList tests;
    for (const auto& entry : json.at("tests")) {
      each_field_of(tests.emplace_back(),
                    [&](const char* key, auto& value) { entry.at(key).get_to(value); });
      tests.back().ends_badly = entry.value("ends_badly", false);
      tests.back().kind = kind_named(entry.at("kind").get<std::string>());
    }
    return tests;
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": not a list of tests: " + error.what());
  }
}

}  // namespace assay
