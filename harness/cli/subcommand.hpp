#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "compile/installation.hpp"
#include "course/course.hpp"

namespace assay {

/// What the user typed, by option name: "--seed", or "NAME" for a positional one.
struct Invocation {
  Installation installation;
  std::map<std::string, std::vector<std::string>> given;

  bool has(const std::string& option) const { return given.contains(option); }
  std::vector<std::string> all(const std::string& option) const;
  std::string text(const std::string& option, const std::string& fallback = "") const;

  /// Throws InputError unless the value is a whole number of at least `least`.
  std::uint64_t number(const std::string& option, std::uint64_t fallback,
                       std::uint64_t least = 0) const;

  std::uint64_t seed() const;
  unsigned jobs() const;

  /// From --course, else the course around the current folder, else the bundled one.
  Course course() const;
};

struct Option {
  enum Form { flag, optional, required, repeated };

  std::string name;
  Form form;
  std::string help;  ///< empty hides the option
  std::string value_name = "N";
};

struct Subcommand {
  std::string name;
  std::string summary;  ///< empty hides the command
  std::vector<Option> options;
  std::vector<std::string> examples;
  int (*run)(const Invocation&);
};

Option seed_option();
Option jobs_option();

/// A program's whole main: parses, runs one subcommand, and turns errors into exit statuses.
int run_program(const std::vector<Subcommand>& subcommands, int count, char** arguments);

}  // namespace assay
