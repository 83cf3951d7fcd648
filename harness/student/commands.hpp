#pragma once

#include <vector>

#include "cli/subcommand.hpp"
#include "evaluate/evaluator.hpp"

namespace assay {

Subcommand check_command();
Subcommand list_command();
Subcommand ctest_list_command();
Subcommand ctest_run_command();

/// What a handout offers.
inline std::vector<Subcommand> student_commands() {
  return {check_command(), list_command(), ctest_list_command(), ctest_run_command()};
}

}  // namespace assay
