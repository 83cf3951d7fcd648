#include <CLI/CLI.hpp>
#include <cstdio>
#include <iostream>

#include "cli/subcommand.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::vector<Option> options_of(const Subcommand& subcommand) {
  auto options = subcommand.options;
  options.push_back(
      {"--course", Option::optional, "The course's folder, if not the one at hand", "DIR"});
  return options;
}

void declare(CLI::App& command, const Option& option) {
  CLI::Option* added =
      option.form == Option::flag ? command.add_flag(option.name) : command.add_option(option.name);
  added->description(option.help);
  const bool positional = !option.name.starts_with('-');
  if (option.form != Option::flag) added->type_name(positional ? "" : option.value_name);
  if (option.form == Option::required) added->required();
  if (option.form == Option::repeated) added->take_all();
  if (option.form == Option::repeated && positional) added->expected(1, -1)->allow_extra_args();
  if (option.help.empty()) added->group("");
}

void declare(CLI::App& program, const Subcommand& subcommand) {
  CLI::App& command = *program.add_subcommand(subcommand.name, subcommand.summary);
  if (subcommand.summary.empty()) command.group("");
  for (const auto& option : options_of(subcommand)) declare(command, option);
  command.footer("Examples:\n" + indented(joined(subcommand.examples, "\n"), 2));
}

int parse_and_run(const std::vector<Subcommand>& subcommands, int count, char** arguments) {
  Invocation invocation{find_installation(arguments[0]), {}};
  CLI::App program("Assay checks and grades C++ exercises.", "assay");
  program.set_version_flag("--version", "assay " + invocation.installation.version);
  program.require_subcommand(0, 1);
  std::vector<std::string> names;
  for (const auto& subcommand : subcommands) {
    declare(program, subcommand);
    names.push_back(subcommand.name);
  }
  program.footer("Examples:\n  assay list\n  assay check NAME\n  assay check --help");
  if (count > 1 && arguments[1][0] != '-' &&
      std::count(names.begin(), names.end(), arguments[1]) == 0) {
    throw InputError(std::string("there is no command '") + arguments[1] + "'." +
                     suggestion(arguments[1], names) + " See assay --help.");
  }
  try {
    program.parse(count, arguments);
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? exit_success : exit_bad_input;
  }
  for (const auto& subcommand : subcommands) {
    const CLI::App& command = *program.get_subcommand(subcommand.name);
    if (!command.parsed()) continue;
    for (const auto& option : options_of(subcommand)) {
      if (command.count(option.name) > 0)
        invocation.given[option.name] = command.get_option(option.name)->results();
    }
    return subcommand.run(invocation);
  }
  std::cerr << program.help();
  return exit_bad_input;
}

}  // namespace

int run_program(const std::vector<Subcommand>& subcommands, int count, char** arguments) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    return parse_and_run(subcommands, count, arguments);
  } catch (const InputError& error) {
    std::cerr << "assay: " << printable(error.what()) << '\n';
    return exit_bad_input;
  } catch (const std::exception& error) {
    std::cerr << "assay: " << printable(error.what()) << '\n';
    return exit_fault;
  }
}

}  // namespace assay
