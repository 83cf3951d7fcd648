#include "cli/screen.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <utility>

#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::string_view enter_screen = "\033[?1049h\033[?25l\033[?7l";
constexpr std::string_view leave_screen = "\033[?7h\033[?25h\033[?1049l";
constexpr int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

termios settings_before;

/// Safe in a signal handler.
void restore_terminal() {
  tcsetattr(STDIN_FILENO, TCSANOW, &settings_before);
  [[maybe_unused]] const auto written =
      write(STDOUT_FILENO, leave_screen.data(), leave_screen.size());
}

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }

/// How many bytes the first `width` characters have.
std::size_t bytes_within(std::string_view text, std::size_t width) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (starts_character(text[at]) && width-- == 0) return at;
  }
  return text.size();
}

void add_wrapped(std::vector<Line>& lines, Line line, std::size_t width) {
  const std::size_t indent = std::min(line.text.find_first_not_of(' '), width / 2 - 4);
  while (width_of(line.lead) + width_of(line.text) > width) {
    if (!line.lead.empty()) line = {line.lead + line.text};
    const std::size_t end = bytes_within(line.text, width);
    const std::size_t blank = line.text.rfind(' ', end);
    const std::size_t cut = blank != std::string::npos && blank > width / 2 ? blank : end;
    lines.push_back({line.text.substr(0, cut), line.colour});
    line.text = std::string(indent + 2, ' ').append(trimmed(line.text.substr(cut)));
  }
  lines.push_back(line);
}

}  // namespace

std::size_t width_of(std::string_view text) {
  return std::count_if(text.begin(), text.end(), starts_character);
}

std::string cut_to(std::string_view text, std::size_t width) {
  if (width_of(text) <= width) return std::string(text);
  return width == 0 ? "" : std::string(text.substr(0, bytes_within(text, width - 1))) + "…";
}

std::vector<Line> wrapped(const std::vector<Line>& lines, std::size_t width) {
  std::vector<Line> result;
  for (const auto& line : lines) {
    std::string lead = line.lead;
    for (const auto& part : split(replaced(line.text, "\t", "    "), '\n'))
      add_wrapped(result, {part, line.colour, std::exchange(lead, "")}, width);
  }
  return result;
}

bool Screen::is_available() { return isatty(STDIN_FILENO) != 0 && is_terminal(STDOUT_FILENO); }

Screen::Screen() {
  tcgetattr(STDIN_FILENO, &settings_before);
  for (const int number : ending_signals) {
    std::signal(number, [](int caught) {
      restore_terminal();
      std::signal(caught, SIG_DFL);
      std::raise(caught);
    });
  }
  termios by_key = settings_before;
  by_key.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
  by_key.c_cc[VMIN] = 1;
  by_key.c_cc[VSUSP] = _POSIX_VDISABLE;  // Ctrl-Z would leave the shell in this screen
  tcsetattr(STDIN_FILENO, TCSANOW, &by_key);
  std::fputs(enter_screen.data(), stdout);
}

Screen::~Screen() {
  std::fflush(stdout);
  restore_terminal();
  for (const int number : ending_signals) std::signal(number, SIG_DFL);
}

Screen::Size Screen::size() const {
  winsize window{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0) return {80, 24};
  return {std::max<std::size_t>(window.ws_col, 20), std::max<std::size_t>(window.ws_row, 6)};
}

void Screen::draw(const std::vector<Line>& lines) const {
  std::vector<std::string> rows;
  for (const auto& line : lines) rows.push_back("\033[K" + line.in_colour());
  std::fputs(("\033[H" + joined(rows, "\n") + "\033[J").c_str(), stdout);
  std::fflush(stdout);
}

std::string Screen::read_key(int milliseconds) const {
  std::string key;
  pollfd input{STDIN_FILENO, POLLIN, 0};
  while (poll(&input, 1, key.empty() ? milliseconds : 20) > 0) {
    char byte = 0;
    if (read(STDIN_FILENO, &byte, 1) != 1) return "\004";  // the terminal is gone, as after Ctrl-D
    key += byte;
    // An arrow or a page key sends an escape, a bracket, perhaps digits, and a last sign.
    if (key[0] != '\033' || (key.size() > 2 && !is_number({&byte, 1}))) break;
  }
  return key;
}

}  // namespace assay
