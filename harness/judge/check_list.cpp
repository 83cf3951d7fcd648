#include "judge/check_list.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <set>
#include <tuple>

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

void keep_only(const Job& job, const std::vector<std::string>& known) {
  const auto& names = job.only;
  for (const auto& name : names) {
    if (std::find(known.begin(), known.end(), name) != known.end()) continue;
    throw InputError("no check is named '" + name + "'." + suggestion(name, known));
  }
  std::set<std::string> wanted(names.begin(), names.end());
  // To get the same verdict as in a full run, a hidden check needs the check on leaks to run first,
  // and that needs all visible checks.
  bool needs_leak_check = false;
  bool needs_all = false;
  for (auto entry = entries.rbegin(); entry != entries.rend() && !job.skip_prerequisites; ++entry) {
    const Check& check = entry->check;
    if (needs_all || (needs_leak_check && entry->is_on_leaks())) wanted.insert(check.name);
    if (!wanted.contains(check.name)) continue;
    wanted.insert(check.needs.begin(), check.needs.end());
    needs_leak_check = needs_leak_check || entry->hidden();
    needs_all = needs_all || entry->is_on_leaks();
  }
  std::erase_if(entries,
                [&](const DeclaredCheck& entry) { return !wanted.contains(entry.check.name); });
}

void load_library(const Job& job) {
  if (dlopen(job.checks_library.c_str(), RTLD_NOW) != nullptr) return;
  throw InputError(text("the checks of ", job.exercise,
                        " cannot be loaded. They reach a solution through trials only. ",
                        dlerror()));
}

void add_tests(TestList& tests) {
  for (auto& test : tests) {
    if (!test.excluded.empty()) continue;
    entries.push_back({{test.name, test.points, test.cap, test.needs, test.hint},
                       test.kind,
                       [&test] { run_suite_test(test); },
                       test.program,
                       static_cast<int>(entries.size())});
  }
}

}  // namespace

CheckList load_checks(const Job& job, TestList& tests) {
  job.checks_library.empty() ? add_tests(tests) : load_library(job);
  std::stable_sort(entries.begin(), entries.end(),
                   [](const DeclaredCheck& a, const DeclaredCheck& b) {
                     return std::tuple(a.hidden(), a.is_on_leaks(), a.file, a.line) <
                            std::tuple(b.hidden(), b.is_on_leaks(), b.file, b.line);
                   });
  std::vector<std::string> names;
  for (const auto& entry : entries) {
    validate(entry, names);
    names.push_back(entry.check.name);
  }
  if (names.empty()) throw InputError("exercises/" + job.exercise + "/checks: there is no check");
  const bool has_leak_check =
      std::any_of(entries.begin(), entries.end(), [](auto& entry) { return entry.is_on_leaks(); });
  if (!job.only.empty()) keep_only(job, names);
  return {entries, has_leak_check};
}

}  // namespace judge

bool detail::add_check(Check check, CheckKind kind, void (*body)(), const char* file, int line) {
  const std::string path = fs::path(file).lexically_normal().generic_string();
  judge::entries.push_back({std::move(check), kind, body, path, line});
  return true;
}

}  // namespace assay
