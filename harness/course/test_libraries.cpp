#include "course/test_libraries.hpp"

#include <algorithm>
#include <set>

#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Every name and sign of the code, those of directives too.
std::vector<Token> all_tokens_of(const std::string& source) {
  return tokens_of(replaced(replaced(code_only(source), "\\\n", ""), "#", "@"));
}

bool is_assertion(const std::string& name) {
  const std::set<std::string> kinds{"TRUE", "FALSE",     "EQ",        "NE",       "LT",
                                    "LE",   "GT",        "GE",        "STREQ",    "STRNE",
                                    "NEAR", "FLOAT_EQ",  "DOUBLE_EQ", "THROW",    "NO_THROW",
                                    "THAT", "ANY_THROW", "CALL",      "STRCASEEQ"};
  const bool has_start = name.starts_with("EXPECT_") || name.starts_with("ASSERT_");
  return (has_start && (kinds.contains(name.substr(7)) || contains(name, "_PRED"))) ||
         name.starts_with("GTEST_") || name.starts_with("RC_ASSERT") || name == "ADD_FAILURE";
}

/// A student may well have a constant of such a name.
bool is_plain_word(const std::string& name) {
  return std::set<std::string>{"TEST", "TEST_F", "TEST_P", "TYPED_TEST", "FAIL", "SUCCEED"}
      .contains(name);
}

}  // namespace

bool includes_any(const std::string& source, std::initializer_list<std::string_view> parts) {
  const auto names = includes_of(source);
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& name) { return contains_any(name, parts); });
}

std::string other_framework_in(const std::string& source) {
  if (includes_any(source, {"catch2/", "catch.hpp", "catch_amalgamated"})) return "Catch2";
  return includes_any(source, {"doctest.h"}) ? "doctest" : "";
}

std::string refusal_of(const std::string& path, const std::string& framework) {
  return path + ": this is written for " + framework +
         ", and Assay runs only GoogleTest and RapidCheck. Turn each TEST_CASE into a TEST, "
         "REQUIRE into ASSERT_TRUE and CHECK into EXPECT_TRUE; see docs/suites.md.";
}

bool shares_a_name_with_googletest(const std::string& source) {
  const auto tokens = all_tokens_of(source);
  return std::any_of(tokens.begin(), tokens.end(), [](const Token& token) {
    return is_assertion(token.text) || is_plain_word(token.text);
  });
}

bool defines_macro_before_googletest(const std::string& source) {
  for (const auto& include : include_lines(source)) {
    if (contains_any(include.name, {"gtest/", "gmock/"}))
      return contains(code_only(source.substr(0, include.place)), "define");
  }
  return false;
}

std::string meddling_with_tests(const std::string& source, bool in_tests) {
  const std::set<std::string> internals{"ScopedFakeTestPartResultReporter",
                                        "TestPartResultReporterInterface",
                                        "AssertHelper",
                                        "UnitTestImpl",
                                        "EqHelper",
                                        "CmpHelperEQ"};
  const auto tokens = all_tokens_of(source);
  bool has_unit_test = false;
  for (std::size_t at = 2; at + 1 < tokens.size(); ++at) {
    const std::string& name = tokens[at].text;
    has_unit_test = has_unit_test || name == "UnitTest";
    if (internals.contains(name) || (has_unit_test && name == "listeners"))
      return "uses " + name + ", with which it can intercept GoogleTest's failures";
    const std::string& directive = tokens[at - 1].text;
    if (!in_tests || tokens[at - 2].text != "@" || (directive != "define" && directive != "undef"))
      continue;
    const bool takes_arguments =
        tokens[at + 1].text == "(" && tokens[at + 1].place == tokens[at].place + name.size();
    if (is_assertion(name) || (is_plain_word(name) && takes_arguments))
      return "redefines GoogleTest's " + name;
  }
  return "";
}

}  // namespace assay
