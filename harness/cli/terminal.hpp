#pragma once

#include <cstdio>
#include <string>

// What commands print. Colour and moving lines appear on a terminal only.
namespace assay {

enum class Colour { red = 31, green = 32, yellow = 33, faint = 2, bold = 1 };

bool is_terminal(int descriptor);

/// Honours NO_COLOR.
std::string coloured(Colour colour, const std::string& text);

/// The text in a form that cannot act as a command, if this runs in GitHub Actions.
std::string fit_for_log(const std::string& text);

/// Prints a line of text that may quote a user.
void say(const std::string& text, std::FILE* stream = stdout);

/// Replaces the line at the foot of the terminal. Returns false if there is no terminal.
bool show_status(const std::string& text);

}  // namespace assay
