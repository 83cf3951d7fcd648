#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace assay {

struct TermTable {
  std::vector<std::vector<std::string>> rows;  ///< with the header
  std::vector<std::string> notes;
};

struct TermRules {
  std::optional<double> pass_percent{};
  std::map<fs::path, double> weights{};  ///< what each folder counts for; empty for its own points
  std::size_t dropped = 0;  ///< of each student's assignments, the lowest by their share
};

/// Adds up the grades.csv of each of these output folders, with a row for each person. Throws
/// InputError.
TermTable add_up(const std::vector<fs::path>& folders, const TermRules& rules);

}  // namespace assay
