#pragma once

#include <vector>

#include "cli/subcommand.hpp"

namespace assay {

Subcommand check_command();
Subcommand list_command();
Subcommand hint_command();
Subcommand debug_command();
Subcommand ctest_list_command();
Subcommand ctest_run_command();

/// One thing that `doctor` looked at.
struct Finding {
  enum Health { good, could_be_better, bad };

  Health health;
  std::string subject;
  std::string state;
  std::string remedy{};
};

/// `doctor`, for a program that has `more` to look at than checking needs.
Subcommand doctor_command(int (*run)(const Invocation&));
int run_doctor(const Invocation& invocation, const std::vector<Finding>& more);

/// What a handout offers, besides `doctor`.
inline std::vector<Subcommand> student_commands() {
  return {check_command(), list_command(),       hint_command(),
          debug_command(), ctest_list_command(), ctest_run_command()};
}

}  // namespace assay
