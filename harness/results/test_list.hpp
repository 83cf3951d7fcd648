#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "results/results.hpp"
#include "support/files.hpp"

namespace assay {

/// One test of a suite, as the build with the reference has it.
struct ListedTest {
  std::string name{};       ///< as a check; unique in its exercise
  std::string full_name{};  ///< GoogleTest's
  std::string program{};    ///< its source file, from the course's root
  std::string excluded{};   ///< why it does not count; empty if it does
  double points = 1;
  double cap = 1;
  std::string hint{};
  std::vector<std::string> needs{};

  // What it did with the reference.
  CheckKind kind = CheckKind::statistic;
  std::int64_t steps = 0;
  double seconds = 0;  ///< rounded down
  bool leaks = false;
  bool ends_badly = false;  ///< the program, after GoogleTest has finished

  bool hidden() const { return program.starts_with("reference/"); }
};

using TestList = std::vector<ListedTest>;

/// The files that have tests.
std::vector<std::string> programs_of(const TestList& tests);

std::string test_list_json(const TestList& tests);

/// Throws InputError.
TestList read_test_list(const fs::path& file);

}  // namespace assay
