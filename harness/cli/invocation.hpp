#pragma once

#include "compile/installation.hpp"
#include "course/course.hpp"

namespace assay {

/// What every command is given, besides its own options.
struct Invocation {
  Installation installation;
  std::string course_option{};  ///< --course

  /// From --course, else the course around the current folder, else the launcher's own.
  Course course() const;
};

class Program;

/// A program's whole main. It parses the command line for the commands that `add_commands` adds,
/// runs one, and turns errors into exit statuses.
int run_program(int count, char** arguments, void (*add_commands)(Program&));

}  // namespace assay
