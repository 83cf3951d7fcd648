#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <map>

#include "cli/invocation.hpp"

namespace assay {

struct CommandInfo {
  std::string name;
  std::string summary;  ///< empty hides the command
  std::vector<std::string> examples;
  std::vector<std::string> may_be_empty{};  ///< the options for which "" has a meaning
};

/// A command line of subcommands, each with a struct that CLI11 fills with its options.
class Program {
 public:
  /// Returns the subcommand and that struct, for the caller to bind to each other.
  template <class Options>
  std::pair<CLI::App&, Options&> add(const CommandInfo& info,
                                     int (*run)(const Invocation&, const Options&)) {
    const auto options = std::make_shared<Options>();
    return {add(info, [=](const Invocation& invocation) { return run(invocation, *options); }),
            *options};
  }

  CLI::App& add(const CommandInfo& info, std::function<int(const Invocation&)> run);

  int parse_and_run(int count, char** arguments);

 private:
  struct Subcommand {
    CommandInfo info;
    std::function<int(const Invocation&)> run;
  };

  std::string help() const;

  CLI::App app_{"Assay checks and grades C++ exercises.", "assay"};
  std::map<std::string, Subcommand> commands_;
  std::string course_option_;
};

/// An option with one value, which the help calls `value_name`.
CLI::Option* add_text(CLI::App& command, const std::string& name, const std::string& value_name,
                      std::string& target, const std::string& help);

/// One that may be given several times, with one value each.
CLI::Option* add_repeated(CLI::App& command, const std::string& name, const std::string& value_name,
                          std::vector<std::string>& target, const std::string& help);

/// Accepts decimal numbers from `least`. By itself, CLI11 reads 010 as eight and -1 as a huge
/// number.
CLI::Validator whole_number(const std::string& name, std::uint64_t least);

/// The target is a std::uint64_t, or an optional one.
template <class Number>
CLI::Option* add_number(CLI::App& command, const std::string& name, Number& target,
                        std::uint64_t least, const std::string& help) {
  return command.add_option(name, target, help)
      ->type_name("N")
      ->transform(whole_number(name, least));
}

template <class Number>
void add_seed(CLI::App& command, Number& seed) {
  add_number(command, "--seed", seed, 0, "Chooses the generated cases (default: 1)");
}

template <class Number>
void add_jobs(CLI::App& command, Number& jobs) {
  add_number(command, "--jobs", jobs, 1, "How many to run at once (default: all cores)");
}

}  // namespace assay
