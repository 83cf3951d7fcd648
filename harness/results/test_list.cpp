#include "results/test_list.hpp"

#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace assay {

constexpr int test_list_format = 1;

void to_json(nlohmann::json& json, CheckKind kind) { json = name_of(kind); }
void from_json(const nlohmann::json& json, CheckKind& kind) {
  kind = kind_named(json.get<std::string>());
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ListedTest, name, full_name, program, excluded, points, cap,
                                   hint, needs, kind, steps, seconds, leaks)

std::string test_list_json(const TestList& tests) {
  return nlohmann::json{{"format", test_list_format}, {"tests", tests}}.dump(1) + "\n";
}

TestList read_test_list(const fs::path& file) {
  const std::string text = read_file(file);
  try {
    const auto json = nlohmann::json::parse(text);
    if (json.at("format") != test_list_format)
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    return json.at("tests").get<TestList>();
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": not a list of tests: " + error.what());
  }
}

}  // namespace assay
