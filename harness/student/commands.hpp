#pragma once

#include <string>

namespace CLI {
class App;
}

namespace assay {

class Program;

/// What a handout offers, besides `doctor`.
void add_student_commands(Program& program);

// Its parts.
void add_list(Program& program);
void add_check(Program& program);
void add_hint(Program& program);
void add_run_and_test(Program& program);
void add_save(Program& program);
void add_debug(Program& program);
void add_reset(Program& program);
void add_pack(Program& program);
void add_ctest_calls(Program& program);
void add_ctest_build(Program& program);

/// The options of a command that has only this one.
struct OneExercise {
  std::string name;
};

/// NAME, which may be left out for the exercise at hand.
void add_name(CLI::App& command, std::string& name);

}  // namespace assay
