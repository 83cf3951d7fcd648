#include "course/suite_settings.hpp"

#include <algorithm>
#include <cctype>

#include "support/text.hpp"

namespace assay {
namespace {

TestRule rule_from(const Settings& table) {
  TestRule rule{table.text("match"), {}, {}, {}, {}, table.flag("leave_out"), table};
  if (table.has("points")) rule.points = table.positive("points");
  if (table.has("cap")) rule.cap = table.positive("cap");
  if (rule.cap > 1) table.reject("cap", "'cap' is a share of the exercise's points, up to 1");
  if (table.has("hint")) rule.hint = printable(table.text("hint"));
  if (table.has("needs")) rule.needs = table.texts("needs");
  return rule;
}

void read_compiler_settings(SuiteSettings& suite, const Settings& table, const fs::path& folder) {
  suite.include = table.texts("include");
  for (const auto& path : suite.include) {
    if (path != "." && !(is_plain_path(path) && fs::is_directory(folder / path)))
      table.reject("include", "'" + path + "' is no folder within the exercise's");
  }
  suite.define = table.texts("define");
  for (const auto& definition : suite.define) {
    if (definition.empty() || (std::isalpha(definition[0]) == 0 && definition[0] != '_'))
      table.reject("define", "'" + definition + "' must be NAME or NAME=VALUE, without -D");
  }
  suite.link = table.texts("link");
  for (const auto& library : suite.link) {
    if (!is_plain_path(library) || contains(library, "/"))
      table.reject("link", "'" + library + "' must be an installed library's name, without -l");
  }
  suite.count_disabled = table.flag("count_disabled");
  suite.standard = table.whole("standard", 11, 23, suite.standard);
  if ((suite.standard - 11) % 3 != 0)
    table.reject("standard", "'standard' is 11, 14, 17, 20 or 23");
}

}  // namespace

SuiteSettings read_suite_settings(const Settings& exercise, const fs::path& folder) {
  SuiteSettings suite;
  for (const auto& table :
       exercise.tables("suite", {"include", "define", "link", "standard", "count_disabled"}))
    read_compiler_settings(suite, table, folder);
  for (const auto& table :
       exercise.tables("test", {"match", "points", "cap", "hint", "needs", "leave_out"}))
    suite.rules.push_back(rule_from(table));
  return suite;
}

bool is_plain_path(const std::string& path) {
  const auto names = split(path, '/');
  return std::all_of(names.begin(), names.end(), [](const std::string& name) {
    return !name.empty() && name[0] != '.' && name[0] != '-' &&
           lowercase(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.+-") ==
               std::string::npos;
  });
}

}  // namespace assay
