#include "evaluate/own_tests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "course/source_code.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// The header that a test should include: the student's own, or else the exercise's interface.
std::string includes_for(const Exercise& exercise) {
  std::vector<std::string> headers;
  for (const auto& file : exercise.student_files) {
    if (is_header(file)) headers.push_back(file);
  }
  for (const auto& [path, text] : exercise.course_files()) {
    const bool is_interface = is_header(path) && !path.starts_with("../") &&
                              !path.starts_with("tests/") && !path.starts_with("checks/");
    if ((is_interface && headers.empty()) || path == "checks/helpers.hpp") headers.push_back(path);
  }
  bool has_instruments = !exercise.suite || exercise.suite->standard >= 20;
  if (exercise.is_class) {
    if (headers.empty()) headers.push_back(exercise.student_files[0]);
    // testing.hpp names the instruments, and the class's own Item or Key would clash with those.
    const Files checks = exercise.visible_checks();
    has_instruments = std::any_of(checks.begin(), checks.end(), [](const auto& file) {
      return contains(file.second, "assay::");
    });
    headers.insert(headers.begin(), "assay/answers.hpp");
  }
  if (has_instruments) headers.emplace_back("assay/testing.hpp");
  std::string lines;
  for (const auto& header : headers) lines += "#include \"" + header + "\"\n";
  return lines;
}

/// "both ends work" gives "BothEndsWork".
std::string as_identifier(const std::string& words) {
  std::string name;
  bool starts_word = true;
  for (const char letter : words) {
    const bool belongs = std::isalnum(static_cast<unsigned char>(letter)) != 0;
    if (belongs) name += starts_word ? static_cast<char>(std::toupper(letter)) : letter;
    starts_word = !belongs && letter != '\'';
  }
  return name.empty() || is_number(name.substr(0, 1)) ? "Case" + name : name;
}

/// A suite's failing case is a test already. Its body can be copied if it has no fixture.
std::optional<SavedTest> copy_from_suite(const std::string& heading, const Exercise& exercise,
                                         const Evaluator& evaluator) {
  for (const auto& test : evaluator.recordings().tests(exercise)) {
    if ("test " + test.name != heading || test.hidden()) continue;
    const std::string source = source_text(exercise.visible_tests().at(test.program));
    const auto tokens = tokens_of(source);
    for (std::size_t at = 0; at + 6 < tokens.size(); ++at) {
      if (tokens[at].text != "TEST" ||
          tokens[at + 2].text + "." + tokens[at + 4].text != test.full_name)
        continue;
      for (const auto& body : function_bodies(source)) {
        if (body.open != tokens[at + 6].place) continue;
        const std::string code = source.substr(body.open + 1, body.close - body.open - 1);
        return SavedTest{"", test.name, replaced(std::string(trimmed(code)), "\n  ", "\n")};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::string own_tests_of(const Exercise& exercise) {
  const fs::path file = exercise.folder() / Exercise::own_tests;
  if (fs::exists(file)) return source_text(read_file(file));
  return fmt::format(
      "// Your own tests. `./assay test {}` runs them, and they are not graded.\n\n"
      "#include <gtest/gtest.h>\n\n{}\n"
      "// TEST(MyTests, SayWhatShouldHold) {{\n//   EXPECT_EQ(call_your_code(), "
      "what_it_should_give);\n// }}\n",
      exercise.name, includes_for(exercise));
}

fs::path build_own_tests(const Evaluator& evaluator, const Exercise& exercise, Solution solution,
                         const std::string& source) {
  solution.spare[Exercise::own_tests] = source;
  return experiment_of(evaluator.builder(), exercise, solution, Exercise::own_tests);
}

std::vector<OwnTest> tests_in(const std::string& source) {
  std::vector<OwnTest> tests;
  const auto tokens = tokens_of(source);
  for (std::size_t at = 0; at + 5 < tokens.size(); ++at) {
    const std::string& macro = tokens[at].text;
    const bool is_single = macro == "TEST" || macro == "TEST_F" || macro.starts_with("RC_GTEST_");
    if (!is_single && macro != "TEST_P" && !macro.starts_with("TYPED_TEST")) continue;
    if (macro.ends_with("_SUITE") || macro.ends_with("_SUITE_P") || tokens[at + 3].text != ",")
      continue;
    const std::string &suite = tokens[at + 2].text, &name = tokens[at + 4].text;
    const std::string filter =
        is_single ? "{0}.{1}" : "*/{0}.{1}/*:{0}.{1}/*:{0}/*.{1}:*/{0}/*.{1}";
    tests.push_back({suite + "." + name, fmt::format(fmt::runtime(filter), suite, name)});
  }
  return tests;
}

std::string SavedTest::text() const {
  return fmt::format("\n// From the check '{}'.\nTEST(Saved, {}) {{\n{}\n}}\n", check, name,
                     indented(body, 2));
}

std::optional<SavedTest> saved_test_from(const fs::path& replay_file, const Exercise& exercise,
                                         const Evaluator& evaluator, const std::string& source) {
  std::optional<SavedTest> test;
  if (fs::exists(saved_test_beside(replay_file))) {
    const std::string text = read_file(saved_test_beside(replay_file));
    test = SavedTest{"", text.substr(0, text.find('\n')), text.substr(text.find('\n') + 1)};
  } else if (fs::exists(replay_file)) {
    test = copy_from_suite(lines_of(read_file(replay_file)).front(), exercise, evaluator);
  }
  if (!test) return std::nullopt;
  test->name = as_identifier(test->check);
  for (int number = 2; contains(source, test->name + ")"); ++number)
    test->name = as_identifier(test->check) + std::to_string(number);
  return test;
}

}  // namespace assay
