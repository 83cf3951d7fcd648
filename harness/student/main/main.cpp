#include "student/commands.hpp"

int main(int count, char** arguments) {
  return assay::run_program(assay::student_commands(), count, arguments);
}
