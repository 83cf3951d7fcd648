#pragma once

#include <optional>
#include <string>
#include <vector>

#include "course/settings_file.hpp"

namespace assay {

/// A [[test]] of exercise.toml. What it sets holds for each test whose name matches.
struct TestRule {
  std::string match;
  std::optional<double> points;
  std::optional<double> cap;
  std::optional<std::string> hint;
  std::optional<std::vector<std::string>> needs;
  bool leave_out;
  Settings source;  ///< to blame its line
};

/// What exercise.toml says about a suite of GoogleTest files.
struct SuiteSettings {
  std::vector<std::string> include{};
  std::vector<std::string> define{};
  std::vector<std::string> link{};
  std::int64_t standard = 20;
  bool count_disabled = false;
  std::vector<TestRule> rules{};

  /// Only then can a solution use the precompiled prelude.
  bool is_plain_cpp20() const { return standard == 20 && define.empty(); }
};

SuiteSettings read_suite_settings(const Settings& exercise, const fs::path& folder);

/// Whether the path stays below the folder that it starts from, and needs no quoting.
bool is_plain_path(const std::string& path);

}  // namespace assay
