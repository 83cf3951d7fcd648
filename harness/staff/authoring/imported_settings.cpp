#include "staff/authoring/imported_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "course/suite_settings.hpp"
#include "course/test_libraries.hpp"
#include "evaluate/own_tests.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string toml_list(const std::string& key, std::vector<std::string> texts) {
  for (auto& text : texts) text = '"' + replaced(replaced(text, "\\", "\\\\"), "\"", "\\\"") + '"';
  return texts.empty() ? "" : key + " = [" + joined(texts, ", ") + "]\n";
}

/// For a build file that could not be run. 0 if none names a standard.
int standard_named_in(const Files& files) {
  for (const auto& [path, text] : files) {
    for (const int year : {23, 20, 17, 14, 11}) {
      for (const auto* words : {"CXX_STANDARD ", "cxx_std_", "std=c++", "std=gnu++"}) {
        if (is_build_file(path) && contains(text, words + std::to_string(year))) return year;
      }
    }
  }
  return 0;
}

void add_definition(ImportedSettings& settings, const std::string& definition) {
  const auto name_of = [](const std::string& text) { return text.substr(0, text.find('=')); };
  const std::string name = name_of(definition);
  // These tell how a library is built, which here is done in another way.
  if (name.starts_with("GTEST_") || name.starts_with("_GLIBCXX_") || name.ends_with("_EXPORTS"))
    return;
  const auto earlier =
      std::find_if(settings.define.begin(), settings.define.end(),
                   [&](const std::string& other) { return name_of(other) == name; });
  if (earlier == settings.define.end()) return settings.define.push_back(definition);
  const std::string line =
      fmt::format("The build also has -D{}, but all files get -D{}.", definition, *earlier);
  if (*earlier != definition &&
      std::count(settings.account.begin(), settings.account.end(), line) == 0)
    settings.account.push_back(line);
}

void add_call(ImportedSettings& settings, const CompilerCall& call, const Paths& code) {
  settings.standard = std::max(settings.standard, call.standard);
  for (const auto& definition : call.definitions) add_definition(settings, definition);
  for (const auto& folder : call.include_folders) {
    const bool holds_code = std::any_of(code.begin(), code.end(), [&](const std::string& path) {
      return is_plain_path(folder) && path.starts_with(folder + "/");
    });
    if (holds_code && std::count(settings.include.begin(), settings.include.end(), folder) == 0)
      settings.include.push_back(folder);
  }
}

/// Some courses have their students switch the tests on one by one.
bool are_most_disabled(const Files& files, const Paths& tests) {
  int surplus = 0;
  for (const auto& path : tests) {
    for (const auto& test : tests_in(files.at(path)))
      surplus += contains(test.name, "DISABLED_") ? 1 : -1;
  }
  return surplus > 0;
}

}  // namespace

ImportedSettings settings_for(const BuildDescription& build, const Files& files, const Paths& tests,
                              const Paths& code) {
  ImportedSettings settings;
  for (const Paths* taken : {&tests, &code}) {
    for (const auto& call : build.calls) {
      if (std::any_of(taken->begin(), taken->end(),
                      [&](auto& path) { return call.sources.count(path); }))
        add_call(settings, call, code);
    }
    for (const auto& path : *taken) {
      if (includes_any(files.at(path), {"fmt/"})) settings.link = {"fmt"};
    }
  }
  if (settings.standard == 0) settings.standard = standard_named_in(files);
  if (!build.trouble.empty()) {
    settings.account.push_back(
        "Add any definitions that the tests need to exercise.toml yourself. " + build.file +
        " did not tell, as " + build.trouble);
  } else if (!build.file.empty()) {
    settings.account.push_back(
        fmt::format("From {}: C++{}{}", build.file, settings.standard,
                    settings.define.empty() ? "" : ", -D" + joined(settings.define, ", -D")));
  }
  settings.count_disabled = are_most_disabled(files, tests);
  if (settings.count_disabled)
    settings.account.emplace_back("Most tests are DISABLED_, so count_disabled is set.");
  return settings;
}

std::string ImportedSettings::file_for(const std::string& name, std::int64_t order,
                                       const Paths& students) const {
  const std::string suite = (standard == 0 ? "" : fmt::format("standard = {}\n", standard)) +
                            toml_list("define", define) + toml_list("include", include) +
                            toml_list("link", link) +
                            (count_disabled ? "count_disabled = true\n" : "");
  return fmt::format("format = 1\ntitle = \"{}\"\norder = {}\npoints = 10\n{}{}", name, order,
                     toml_list("files", {students.begin(), students.end()}),
                     suite.empty() ? "" : "\n[suite]\n" + suite);
}

}  // namespace assay
