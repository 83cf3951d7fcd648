#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace assay {

/// Valid UTF-8 that is safe to show: stray bytes become U+FFFD, and control characters other than
/// line feed and tab are spelled out as \xNN.
std::string printable(std::string_view bytes);

/// At most `most` bytes, cut between characters, followed by a mark if anything was cut.
std::string shortened(std::string_view text, std::size_t most);

/// A user's name or path as it may stand within a line of a message.
std::string one_line(std::string_view bytes);

std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string indented(std::string_view text, std::size_t spaces);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);
std::vector<std::string> split(std::string_view text, char separator);

/// The first `most` of them, followed by "and 7 more" if there are more.
std::vector<std::string> first_few(std::vector<std::string> texts, std::size_t most = 10);

/// Lines without their ends, LF or CRLF.
std::vector<std::string> lines_of(std::string_view text);

/// One word for a POSIX shell, whatever it holds.
std::string shell_quoted(const std::string& word);

bool contains(std::string_view text, std::string_view part);
bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts);
bool is_number(std::string_view text);

/// " Did you mean 'x'?" for the candidate nearest to `word`, or "" if none is near.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace assay
