#include "course/own_includes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <set>

#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string without_parents(const std::string& path) {
  return replaced(fs::path(path).lexically_normal().generic_string(), "../", "");
}

bool ends_as(const std::string& path, const std::string& ending) {
  return ("/" + path).ends_with("/" + ending);
}

bool is_in_library(const std::string& name) {
  const std::set<std::string> libraries{"assay",      "gtest",        "gmock",
                                        "rapidcheck", "rapidcheck.h", "suite_runner",
                                        "bits",       "debug",        "sys"};
  return libraries.contains(lowercase(split(name, '/').front()));
}

/// Project templates put these in, and a solution seldom uses them.
bool is_only_on_windows(const std::string& name) {
  const std::set<std::string> headers{"conio.h",  "crtdbg.h", "pch.h",
                                      "stdafx.h", "tchar.h",  "windows.h"};
  return headers.contains(lowercase(name));
}

/// One #include of one of the student's files.
class Lookup {
 public:
  Lookup(const std::string& includer, const std::string& written, bool quoted)
      : folder_(fs::path(includer).parent_path()),
        name_(replaced(written, "\\", "/")),
        quoted_(quoted) {}

  /// The best fit among `files`.
  std::optional<std::string> in(const Files& files) const {
    const bool is_systems = !name_.starts_with('/') && fs::exists("/usr/include/" + name_);
    if (is_in_library(name_) || (is_systems && !quoted_)) return std::nullopt;
    const std::string ending = without_parents(name_);
    std::vector<std::function<bool(const std::string&)>> fits{
        [&](auto& path) { return is_exactly(path); },
        [&](auto& path) { return ends_as(path, ending); }};
    if (quoted_ && !is_systems) {
      fits.emplace_back([&](auto& path) { return ends_as(lowercase(path), lowercase(ending)); });
      fits.emplace_back([&](auto& path) {
        return ends_as(lowercase(path), lowercase(fs::path(name_).filename().string()));
      });
    }
    for (const auto& holds : fits) {
      // The search runs backwards, since paths that start with ".." sort first and are the worst
      // choice.
      const auto found =
          std::find_if(files.rbegin(), files.rend(), [&](auto& file) { return holds(file.first); });
      if (found != files.rend()) return found->first;
    }
    return std::nullopt;
  }

  bool is_exactly(const std::string& path) const {
    return (folder_ / name_).lexically_normal() == fs::path(path);
  }

  std::string way_to(const std::string& path) const {
    return '"' +
           ("/a/b" / fs::path(path))
               .lexically_normal()
               .lexically_relative("/a/b" / folder_)
               .generic_string() +
           '"';
  }

  /// The headers of the system and the harness all have lower-case names.
  std::string as_library_header() const {
    const bool is_plain = !quoted_ && !contains(name_, "/") && !fs::exists("/usr/include/" + name_);
    const std::string name = is_plain || is_in_library(name_) ? lowercase(name_) : name_;
    return name.starts_with("rapidcheck") ? name_ : name;
  }

 private:
  fs::path folder_;
  std::string name_;
  bool quoted_;
};

/// The words to put after #include, with their signs; nothing if the line works as it is.
std::optional<std::string> follow(const std::string& includer, const Include& include, bool quoted,
                                  Solution& solution, const Files& given, Files& spare) {
  const Lookup lookup(includer, include.name, quoted);
  const bool has_backslash = contains(include.name, "\\");
  if (const auto path = lookup.in(given)) {
    const bool is_found = lookup.is_exactly(*path) || ends_as(*path, include.name);
    return is_found && !has_backslash ? std::nullopt : std::optional(lookup.way_to(*path));
  }
  Files own = solution.files;
  own.insert(spare.begin(), spare.end());
  own.erase(includer);
  if (auto path = lookup.in(own)) {
    if (auto file = spare.extract(*path)) {
      path = place_for_own_file(*path);
      solution.files.emplace(*path, std::move(file.mapped()));
    }
    const bool is_found = quoted && lookup.is_exactly(*path) && !has_backslash;
    return is_found ? std::nullopt : std::optional(lookup.way_to(*path));
  }
  if (is_only_on_windows(include.name)) return "<cstddef>";
  // An absolute path would work at home but not at grading, so it is made to fail in both places.
  if (include.name.starts_with('/') && !include.name.starts_with("/usr/include/"))
    return '"' + fs::path(include.name).filename().string() + '"';
  const std::string name = lookup.as_library_header();
  if (name == include.name) return std::nullopt;
  return quoted ? '"' + name + '"' : '<' + name + '>';
}

/// Whether the #include has a wrong letter case or a backslash. That deserves a note; a folder that
/// an upload lost does not.
bool is_misspelled(const std::string& written, const std::string& mended) {
  return contains(written, "\\") || !contains(mended, fs::path(written).filename().string());
}

}  // namespace

void take_included_files(Solution& solution, const Files& given, Files& spare) {
  std::set<std::string> read;
  while (read.size() < solution.files.size()) {
    auto& [file, text] = *std::find_if(solution.files.begin(), solution.files.end(),
                                       [&](auto& one) { return read.insert(one.first).second; });
    const auto includes = include_lines(text);
    // From the end, so that the places before stay valid.
    for (auto include = includes.rbegin(); include != includes.rend(); ++include) {
      const auto mended =
          follow(file, *include, text[include->place] == '"', solution, given, spare);
      if (!mended) continue;
      const std::size_t size = include->name.size() + 2;
      const std::string written = fmt::format("{}:{}: {}", file, line_at(text, include->place),
                                              text.substr(include->place, size));
      if (is_only_on_windows(include->name) && mended->starts_with('<')) {
        solution.notes.push_back(written + " was left out, since only Windows tools have it.");
      } else if (is_misspelled(include->name, *mended)) {
        solution.notes.push_back(
            fmt::format("{} was read as {}. On Linux, letter case matters and a path needs '/'.",
                        written, *mended));
      }
      text.replace(include->place, size, *mended);
    }
  }
}

std::string place_for_own_file(const std::string& path) {
  const std::string place = without_parents(path);
  const bool is_reserved =
      is_in_library(place) || place.starts_with("checks/") || place.starts_with("tests/");
  return is_reserved ? "own/" + place : place;
}

}  // namespace assay
