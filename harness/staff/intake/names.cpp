#include "staff/intake/names.hpp"

#include <algorithm>
#include <initializer_list>

#include "support/text.hpp"

namespace assay {
namespace {

constexpr auto npos = std::string_view::npos;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string_view usual_extension(std::string_view extension) {
  if (is_among(extension, {"cc", "cxx", "c++", "cp"})) return "cpp";
  if (is_among(extension, {"h", "hh", "hxx", "h++"})) return "hpp";
  return extension;
}

struct Name {
  std::string stem;
  std::string extension;
};

/// Also undoes what editors do that hide extensions: "a.cpp.txt" and "a.cpp.cpp".
Name name_of(std::string_view file_name) {
  Name name{lowercase(trimmed(file_name)), ""};
  for (auto dot = name.stem.rfind('.'); dot != npos; dot = name.stem.rfind('.')) {
    const std::string last = name.stem.substr(dot + 1);
    const std::string extension(usual_extension(last.substr(0, last.find_first_of(" (-"))));
    const bool replaces = name.extension == "txt" && is_among(extension, {"cpp", "hpp"});
    if (!name.extension.empty() && !replaces && extension != name.extension) break;
    if (name.extension.empty() && usual_extension(last) != extension) return {name.stem, last};
    name = {name.stem.substr(0, dot), extension};
  }
  return name;
}

/// "-1", " (2)", " copy 3", " - Kopie", and "-" with a UUID.
bool is_copy_suffix(std::string_view suffix) {
  if (suffix.empty() || suffix.starts_with(" - ")) return true;
  if (suffix.size() == 37 && suffix.find_first_not_of("0123456789abcdef-") == npos) return true;
  if (!contains(" -([", suffix.substr(0, 1)) && !suffix.starts_with("_(")) return false;
  const auto words = words_of(suffix);
  return std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return is_number(word) || is_among(word, {"copy", "kopie", "copie", "copia"});
  });
}

/// "Copy of ", and the label that ILIAS puts before a late file.
bool is_copy_prefix(std::string_view prefix) {
  return prefix.empty() || prefix == "copy of " || prefix.ends_with(" - ") ||
         prefix.ends_with("_-_");
}

/// Whether these words mark code that uses a solution instead of being one.
bool names_a_driver(std::string_view text) {
  const auto words = words_of(text);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return word.starts_with("test") || is_among(word, {"main", "check", "checks", "demo", "driver",
                                                       "bench", "benchmark", "perf"});
  });
}

/// Where `letters` end if `stem` spells them from `at` on, with any separators between them.
std::size_t end_of_spelling(std::string_view stem, std::size_t at, std::string_view letters) {
  for (const char letter : letters) {
    if (at >= stem.size()) return npos;
    if (stem[at] != letter) at = stem.find_first_not_of("_- ", at);
    if (at == npos || stem[at++] != letter) return npos;
  }
  return at;
}

bool is_letter(char byte) { return byte >= 'a' && byte <= 'z'; }

}  // namespace

std::vector<std::string> words_of(std::string_view text) {
  std::string lower = lowercase(text);
  for (char& byte : lower) {
    const bool is_ascii = static_cast<unsigned char>(byte) < 0x80;
    if (is_ascii && !is_letter(byte) && !is_number({&byte, 1})) byte = ' ';
  }
  auto words = split(lower, ' ');
  std::erase(words, "");
  return words;
}

std::optional<std::string> contained_path(std::string_view name) {
  const std::string path = replaced(std::string(name), "\\", "/");
  auto parts = split(path, '/');
  const bool has_drive = parts[0].size() == 2 && parts[0][1] == ':';
  const bool climbs = std::find(parts.begin(), parts.end(), "..") != parts.end();
  if (path.starts_with('/') || has_drive || climbs) return std::nullopt;
  std::erase_if(parts, [](const std::string& part) { return part.empty() || part == "."; });
  return joined(parts, "/");
}

bool is_metadata(std::string_view path) {
  const auto parts = split(lowercase(path), '/');
  return std::any_of(parts.begin(), parts.end(), [](const std::string& part) {
    return part.starts_with("._") ||
           is_among(part, {"__macosx", ".git", ".ds_store", "thumbs.db", "desktop.ini"});
  });
}

bool is_archive_name(std::string_view name) {
  const auto dot = name.rfind('.');
  return dot != npos && is_among(lowercase(name.substr(dot + 1)),
                                 {"zip", "tar", "gz", "tgz", "bz2", "xz", "7z", "rar"});
}

bool is_source_name(std::string_view name) {
  return is_among(name_of(name).extension, {"cpp", "hpp"});
}

Likeness likeness(std::string_view file_name, std::string_view wanted_name) {
  if (file_name == wanted_name) return Likeness::same;
  const Name file = name_of(file_name);
  const Name wanted = name_of(wanted_name);
  if (file.extension != wanted.extension || file_name.starts_with('.')) return Likeness::none;
  const std::string_view stem = file.stem;
  const std::string letters = joined(words_of(wanted.stem), "");
  Likeness best = Likeness::none;
  for (auto at = stem.find(letters[0]); at != npos; at = stem.find(letters[0], at + 1)) {
    if (at > 0 && is_letter(stem[at - 1])) continue;
    const std::size_t end = end_of_spelling(stem, at, letters);
    if (end == npos || (end < stem.size() && is_letter(stem[end]))) continue;
    const auto prefix = stem.substr(0, at);
    const auto suffix = stem.substr(end);
    if (names_a_driver(prefix) || names_a_driver(suffix)) continue;
    if (is_copy_prefix(prefix) && is_copy_suffix(suffix)) return Likeness::same;
    best = Likeness::extended;
  }
  return best;
}

}  // namespace assay
