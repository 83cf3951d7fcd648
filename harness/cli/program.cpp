#include "cli/program.hpp"

#include <charconv>
#include <cstdio>
#include <iostream>
#include <sstream>

#include "cli/terminal.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Commands take an empty text for an absent option. A script's unset variable must not pass for
/// that.
void refuse_empty_values(const CLI::App& command, const std::vector<std::string>& exceptions) {
  for (const CLI::Option* option : command.get_options()) {
    const auto& values = option->results();
    const std::string name = option->get_name();
    if (std::count(values.begin(), values.end(), "") > 0 &&
        std::count(exceptions.begin(), exceptions.end(), name) == 0)
      throw InputError(name + " was given an empty value");
  }
}

}  // namespace

CLI::App& Program::add(const CommandInfo& info, std::function<int(const Invocation&)> run) {
  CLI::App& command = *app_.add_subcommand(info.name, info.summary);
  if (info.summary.empty()) command.group("");
  commands_[info.name] = {info, std::move(run)};
  return command;
}

int run_program(int count, char** arguments, void (*add_commands)(Program&)) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    Program program;
    add_commands(program);
    return program.parse_and_run(count, arguments);
  } catch (const InputError& error) {
    say("assay: " + printable(error.what()), stderr);
    return exit_bad_input;
  } catch (const std::exception& error) {
    say("assay: " + printable(error.what()), stderr);
    return exit_fault;
  }
}

int Program::parse_and_run(int count, char** arguments) {
  const Installation installation = find_installation(arguments[0]);
  app_.set_version_flag("--version", "assay " + installation.version);
  app_.require_subcommand(0, 1);
  std::vector<std::string> names;
  for (const auto& command : commands_) {
    add_text(*app_.get_subcommand(command.first), "--course", "DIR", course_option_,
             "The course's folder, if not the one at hand");
    names.push_back(command.first);
  }
  if (count > 1 && arguments[1][0] != '-' && !commands_.contains(arguments[1])) {
    throw InputError(std::string("there is no command '") + arguments[1] + "'." +
                     suggestion(arguments[1], names) + " See assay --help.");
  }
  try {
    app_.parse(count, arguments);
  } catch (const CLI::CallForHelp&) {
    std::cout << help();
    return exit_success;
  } catch (const CLI::ParseError& error) {
    std::ostringstream complaint;
    if (app_.exit(error, std::cout, complaint) == 0) return exit_success;
    say(printable(trimmed(complaint.str())), stderr);
    return exit_bad_input;
  }
  for (const auto& [name, command] : commands_) {
    if (!app_.got_subcommand(name)) continue;
    refuse_empty_values(*app_.get_subcommand(name), command.info.may_be_empty);
    return command.run({installation, course_option_});
  }
  std::cerr << help();
  return exit_bad_input;
}

// The examples are no footer, since newer versions of CLI11 rewrap a footer as prose.
std::string Program::help() const {
  std::vector<std::string> examples{"assay list", "assay check NAME", "assay check --help"};
  for (const CLI::App* given : app_.get_subcommands())
    examples = commands_.at(given->get_name()).info.examples;
  return std::string(trimmed(app_.help())) + "\n\nExamples:\n" +
         indented(joined(examples, "\n"), 2) + "\n";
}

CLI::Option* add_text(CLI::App& command, const std::string& name, const std::string& value_name,
                      std::string& target, const std::string& help) {
  return command.add_option(name, target, help)->type_name(value_name);
}

CLI::Option* add_repeated(CLI::App& command, const std::string& name, const std::string& value_name,
                          std::vector<std::string>& target, const std::string& help) {
  return command.add_option(name, target, help)
      ->type_name(value_name)
      ->allow_extra_args(!name.starts_with('-'));
}

CLI::Validator whole_number(const std::string& name, std::uint64_t least) {
  const auto normalize = [=](std::string& digits) {
    if (digits.empty()) return std::string();  // left to refuse_empty_values
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || *end != '\0' || value < least) {
      throw InputError(name + " takes a whole number of at least " + std::to_string(least) +
                       ", not '" + digits + "'");
    }
    digits = std::to_string(value);
    return std::string();
  };
  return {normalize, ""};
}

}  // namespace assay
