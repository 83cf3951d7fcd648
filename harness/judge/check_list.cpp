#include "judge/check_list.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <tuple>

#include "judge/class_checks.hpp"
#include "judge/suite_test.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace judge {
namespace {

std::vector<DeclaredCheck> entries;

void validate(const DeclaredCheck& entry, const std::vector<std::string>& earlier) {
  const auto reject = [&](const std::string& cause) {
    throw InputError(text(entry.file, ":", entry.line, ": ", cause));
  };
  const auto is_earlier = [&](const std::string& name) {
    return std::find(earlier.begin(), earlier.end(), name) != earlier.end();
  };
  const std::string& name = entry.check.name;
  if (name.empty() || name != printable(name) ||
      name.find_first_of("\n;[]\\") != std::string::npos) {
    reject("a check's name is one line of text without ; [ ] or \\, which CTest cannot carry");
  }
  if (is_earlier(name)) reject("two checks are named '" + name + "'");
  if (!(entry.check.points > 0)) reject("a check must be worth more than 0 points");
  if (!(entry.check.cap >= 0 && entry.check.cap <= 1))
    reject("a cap is a share of the exercise's points, from 0 to 1");
  if (entry.check.cap < 1 && (entry.hidden() || entry.is_on_leaks()))
    reject("a cap belongs on a visible check of the method, so that a student sees it at home");
  if (entry.is_on_leaks() && entry.hidden()) reject("ASSAY_NO_LEAKS belongs to the visible checks");
  if (entry.is_on_leaks() && !earlier.empty() && entries[earlier.size() - 1].is_on_leaks())
    reject("an exercise has one ASSAY_NO_LEAKS at most");
  for (const auto& needed : entry.check.needs) {
    if (!is_earlier(needed))
      reject("no earlier check is named '" + needed + "'." + suggestion(needed, earlier));
  }
}

void load_library(const Job& job) {
  if (dlopen(job.checks_library.c_str(), RTLD_NOW) == nullptr) {
    throw InputError(text("the checks of ", job.exercise,
                          " cannot be loaded. They reach a solution through trials only. ",
                          dlerror()));
  }
  const ClassList* list = loaded_class();
  if (list == nullptr) return;
  if (!entries.empty()) {
    throw InputError(
        text(entries[0].file, ":", entries[0].line,
             ": a check beside ASSAY_CLASS has no trials. Write it as a test in tests/."));
  }
  entries = checks_for(*list, job);
}

void add_tests(TestList& tests) {
  for (auto& test : tests) {
    if (!test.excluded.empty()) continue;
    entries.push_back({{test.name, test.points, test.cap, test.needs, test.hint},
                       test.kind,
                       [&test, &tests] { run_suite_test(test, tests); },
                       test.program,
                       static_cast<int>(entries.size()),
                       /*in_suite=*/true});
  }
}

}  // namespace

std::vector<DeclaredCheck> load_checks(const Job& job, TestList& tests) {
  if (!job.checks_library.empty()) load_library(job);
  add_tests(tests);
  const auto place_of = [](const DeclaredCheck& entry) {
    return std::tuple(entry.hidden(), entry.in_suite, entry.is_on_leaks(), entry.file, entry.line);
  };
  std::stable_sort(entries.begin(), entries.end(),
                   [&](auto& a, auto& b) { return place_of(a) < place_of(b); });
  std::vector<std::string> names;
  for (const auto& entry : entries) {
    validate(entry, names);
    names.push_back(entry.check.name);
  }
  if (names.empty()) throw InputError("exercises/" + job.exercise + "/checks: there is no check");
  return entries;
}

}  // namespace judge

bool detail::add_check(Check check, CheckKind kind, void (*body)(), const char* file, int line) {
  const std::string path = fs::path(file).lexically_normal().generic_string();
  judge::entries.push_back({std::move(check), kind, body, path, line});
  return true;
}

}  // namespace assay
