#include "student/commands.hpp"
#include "cli/program.hpp"

namespace assay {

void add_student_commands(Program& program) {
  for (const auto add : {add_list, add_check, add_hint, add_run_and_test, add_save, add_debug,
                         add_reset, add_pack, add_ctest_calls, add_ctest_build})
    add(program);
}

void add_name(CLI::App& command, std::string& name) {
  add_text(command, "NAME", "", name, "The exercise (default: the one that you last worked on)");
}

}  // namespace assay
