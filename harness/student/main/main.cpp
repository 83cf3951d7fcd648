#include "student/commands.hpp"
#include "student/doctor.hpp"

int main(int count, char** arguments) {
  using namespace assay;
  return run_program(count, arguments, [](Program& program) {
    add_student_commands(program);
    add_doctor(program, [](const Invocation& invocation) {
      return run_doctor(invocation,
                        {{Finding::good, "isolation", "not needed for checking your own work"}});
    });
  });
}
