#include "student/commands.hpp"

int main(int count, char** arguments) {
  using namespace assay;
  auto commands = student_commands();
  commands.push_back(doctor_command([](const Invocation& invocation) {
    return run_doctor(invocation,
                      {{Finding::good, "isolation", "not needed for checking your own work"}});
  }));
  return run_program(commands, count, arguments);
}
