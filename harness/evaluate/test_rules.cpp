#include "evaluate/test_rules.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>

#include "results/figures.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

bool matches(const std::string& pattern, const ListedTest& test) {
  return fnmatch(pattern.c_str(), test.name.c_str(), 0) == 0 ||
         fnmatch(pattern.c_str(), test.full_name.c_str(), 0) == 0;
}

bool is_disabled(const std::string& full_name) {
  return contains("/" + replaced(full_name, ".", "/"), "/DISABLED_");
}

std::vector<std::string> prerequisites(const TestRule& rule, const TestList& tests,
                                       const ListedTest& test) {
  std::vector<std::string> names;
  for (const auto& pattern : rule.needs.value()) {
    const std::size_t before = names.size();
    for (const ListedTest* earlier = tests.data(); earlier != &test; ++earlier) {
      if (earlier->excluded.empty() && matches(pattern, *earlier)) names.push_back(earlier->name);
    }
    // A rule such as match = "Basic.*" may name its own first test in `needs`. That test then needs
    // nothing.
    if (names.size() == before && !matches(pattern, test))
      rule.source.reject("needs", "no test before " + test.name + " matches '" + pattern + "'");
  }
  return names;
}

void apply_rule(const TestRule& rule, TestList& tests) {
  std::vector<std::string> others;
  for (auto& test : tests) {
    if (!matches(rule.match, test)) {
      others.push_back(test.name);
      continue;
    }
    if (rule.cap && test.hidden())
      rule.source.reject("cap",
                         "a cap belongs on a visible test, so that a student sees it at home");
    test.points = rule.points.value_or(test.points);
    test.cap = rule.cap.value_or(test.cap);
    test.hint = rule.hint.value_or(test.hint);
    if (rule.needs) test.needs = prerequisites(rule, tests, test);
  }
  if (others.size() == tests.size())
    rule.source.reject("match",
                       "no test matches '" + rule.match + "'." + suggestion(rule.match, others));
}

}  // namespace

void add_test(TestList& tests, const std::string& full_name, const std::string& program,
              const Exercise& exercise) {
  ListedTest test{.name = printable(full_name), .full_name = full_name, .program = program};
  // CTest cannot have these signs in a test's name.
  for (const auto* sign : {";", "[", "]", "\\"}) test.name = replaced(test.name, sign, "_");
  const auto is_taken = [&] {
    return std::any_of(tests.begin(), tests.end(),
                       [&](auto& one) { return one.name == test.name; });
  };
  if (is_taken()) test.name += " in " + fs::path(program).filename().string();
  while (is_taken()) test.name += " again";

  if (is_disabled(full_name) && !exercise.suite.value().count_disabled)
    test.excluded = "it is disabled";
  for (const auto& rule : exercise.suite.value().rules) {
    if (rule.leave_out && matches(rule.match, test)) test.excluded = "exercise.toml leaves it out";
  }
  tests.push_back(test);
}

void apply_rules(TestList& tests, const Exercise& exercise, double points) {
  for (auto& test : tests) test.points = 0;
  for (const auto& rule : exercise.suite.value().rules) apply_rule(rule, tests);

  std::vector<ListedTest*> sharing;
  for (auto& test : tests) {
    if (!test.excluded.empty()) continue;
    points -= test.points;
    if (test.points == 0) sharing.push_back(&test);
  }
  if (!sharing.empty() && points < 1e-6) {
    throw InputError(fmt::format("exercises/{}/exercise.toml: points = {} leaves nothing for {}",
                                 exercise.name, assay::points(exercise.points), sharing[0]->name));
  }
  for (auto* test : sharing) test->points = points / static_cast<double>(sharing.size());
}

std::vector<CheckRule> as_rules(const TestList& tests) {
  std::vector<CheckRule> rules;
  for (const auto& test : tests) {
    if (!test.excluded.empty()) continue;
    rules.push_back({test.name, test.kind, test.hidden(), /*in_suite=*/true, test.points, test.cap,
                     test.needs});
  }
  return rules;
}

}  // namespace assay
