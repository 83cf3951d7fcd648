#include "staff/commands/commands.hpp"
#include "student/commands.hpp"

int main(int count, char** arguments) {
  using namespace assay;
  auto commands = student_commands();
  commands.insert(commands.end(), {verify_command()});
  return run_program(commands, count, arguments);
}
