#include "staff/commands/commands.hpp"
#include "student/commands.hpp"
#include "student/doctor.hpp"

int main(int count, char** arguments) {
  using namespace assay;
  return run_program(count, arguments, [](Program& program) {
    add_student_commands(program);
    add_doctor(program, run_staff_doctor);
    for (const auto add : {add_grade, add_grade_class, add_term, add_verify, add_new, add_handout,
                           add_package, add_selftest})
      add(program);
  });
}
