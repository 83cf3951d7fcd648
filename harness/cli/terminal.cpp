#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "support/text.hpp"

namespace assay {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

bool is_terminal(int descriptor) { return isatty(descriptor) != 0 && variable("TERM") != "dumb"; }

std::string coloured(Colour colour, const std::string& text) {
  if (!is_terminal(STDOUT_FILENO) || !variable("NO_COLOR").empty()) return text;
  return fmt::format("\033[{}m{}\033[0m", static_cast<int>(colour), text);
}

std::string fit_for_log(const std::string& text) {
  if (variable("GITHUB_ACTIONS").empty()) return text;
  // GitHub Actions takes a line for a command if, after any blanks, it starts with "::", and the
  // older form "##[" anywhere.
  auto lines = lines_of(replaced(text, "##[", "## ["));
  for (auto& line : lines) {
    if (line.find("::") < line.find_first_of("abcdefghijklmnopqrstuvwxyz")) line.insert(0, "|");
  }
  return joined(lines, "\n");
}

void say(const std::string& text, std::FILE* stream) {
  show_status("");
  std::fputs((fit_for_log(text) + "\n").c_str(), stream);
}

bool show_status(const std::string& text) {
  if (!is_terminal(STDERR_FILENO)) return false;
  std::fputs(("\r\033[K" + text).c_str(), stderr);
  return true;
}

}  // namespace assay
