#pragma once

#include "course/exercise.hpp"
#include "results/outcome.hpp"
#include "results/test_list.hpp"

// From GoogleTest's names and exercise.toml's [[test]] rules to checks. These throw InputError.
namespace assay {

/// Adds a test under a name that no other has, and excludes it if it is disabled or left out.
void add_test(TestList& tests, const std::string& full_name, const std::string& program,
              const Exercise& exercise);

/// Gives each test its points, cap, hint and prerequisites. Together they are worth `points`.
void apply_rules(TestList& tests, const Exercise& exercise, double points);

/// The tests that count.
std::vector<CheckRule> as_rules(const TestList& tests);

}  // namespace assay
