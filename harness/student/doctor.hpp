#pragma once

#include <vector>

#include "cli/invocation.hpp"

namespace assay {

/// One thing that `doctor` looked at.
struct Finding {
  enum Health { good, could_be_better, bad };

  Health health;
  std::string subject;
  std::string state;
  std::string remedy{};
};

/// `doctor`, for a program that has `more` to look at than checking needs.
void add_doctor(Program& program, int (*run)(const Invocation&));
int run_doctor(const Invocation& invocation, const std::vector<Finding>& more);

}  // namespace assay
