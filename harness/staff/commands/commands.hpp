#pragma once

#include "cli/invocation.hpp"

namespace assay {

void add_grade(Program& program);
void add_grade_class(Program& program);
void add_term(Program& program);
void add_verify(Program& program);
void add_new(Program& program);
void add_handout(Program& program);
void add_package(Program& program);
void add_selftest(Program& program);

/// `doctor`, with isolation.
int run_staff_doctor(const Invocation& invocation);

}  // namespace assay
