#include "course/own_includes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/text.hpp"

namespace assay {
namespace {

bool ends_as(const std::string& path, const std::string& ending) {
  return ("/" + path).ends_with("/" + ending);
}

/// Project templates put these in, and a solution seldom uses them.
bool is_only_on_windows(const std::string& name) {
  const std::set<std::string> headers{"conio.h",  "crtdbg.h", "pch.h",
                                      "stdafx.h", "tchar.h",  "windows.h"};
  return headers.contains(lowercase(name));
}

/// Whether the #include has a wrong letter case or a backslash. That deserves a note; a folder that
/// an upload lost does not.
bool is_misspelled(const std::string& written, const std::string& mended) {
  return contains(written, "\\") || !contains(mended, fs::path(written).filename().string());
}

/// A macro may name a file, and __has_include looks for one.
bool has_other_includes(const std::string& source, std::size_t plain_ones) {
  const std::string code = code_only(source);
  return code.size() - replaced(code, "include", "").size() >
         plain_ones * std::string_view("include").size();
}

}  // namespace

bool lies_in_library(const std::string& path) {
  return contains_any("/" + lowercase(path),
                      {"/assay/", "/gtest/", "/gmock/", "/rapidcheck/", "/suite_runner/"});
}

/// One #include of one of the student's files.
struct IncludeMender::Written {
  const std::string& includer;
  std::string name;  ///< with '/' for each backslash
  bool quoted;

  bool is_systems() const { return !name.starts_with('/') && fs::exists("/usr/include/" + name); }

  bool leads_to(const std::string& path, const std::string& from) const {
    return (fs::path(from).parent_path() / name).lexically_normal() == fs::path(path);
  }

  std::string way_to(const std::string& path) const {
    const fs::path exercise = "/exercises/name";
    const fs::path folder = (exercise / includer).parent_path();
    return '"' + (exercise / path).lexically_normal().lexically_relative(folder).generic_string() +
           '"';
  }

  /// The headers of the system and the harness all have lower-case names.
  std::string as_library_header() const {
    if (name.starts_with("rapidcheck")) return name;
    const bool is_plain =
        !quoted && !is_systems() && (!contains(name, "/") || contains(name, "++"));
    return is_plain || lies_in_library(name) ? lowercase(name) : name;
  }
};

IncludeMender::IncludeMender(const Solution& solution, const std::vector<std::string>& given)
    : solution_(solution) {
  const auto add = [&](const std::string& path) {
    paths_by_name_.emplace(lowercase(file_name_of(path)), path);
  };
  for (const auto& path : given) add(path);
  for (const Files* files : {&solution.files, &solution.spare}) {
    for (const auto& file : *files) add(file.first);
  }
}

/// The best fit among the files of that name.
std::optional<std::string> IncludeMender::file_for(const Written& include) const {
  if (lies_in_library(include.name) || (include.is_systems() && !include.quoted)) return {};
  const std::string ending = replaced(fs::path(include.name).lexically_normal(), "../", "");
  const bool may_differ = include.quoted && !include.is_systems();
  std::optional<std::pair<int, std::string>> best;
  const auto [first, end] = paths_by_name_.equal_range(lowercase(file_name_of(include.name)));
  for (auto namesake = first; namesake != end; ++namesake) {
    const std::string& path = namesake->second;
    const std::string& origin = solution_.origin_of(path);
    const int misfit = include.leads_to(origin, solution_.origin_of(include.includer)) ? 0
                       : ends_as(origin, ending)                                       ? 1
                       : ends_as(lowercase(origin), lowercase(ending))                 ? 2
                                                                                       : 3;
    if (path == include.includer || (misfit > 1 && !may_differ)) continue;
    if (!best || misfit < best->first) best = {misfit, path};
  }
  return best ? std::optional(best->second) : std::nullopt;
}

/// The words to put after #include, with their signs; nothing if the name works as it is.
std::optional<std::string> IncludeMender::replacement_for(const Written& include,
                                                          MendedFile& file) const {
  if (const auto path = file_for(include)) {
    const bool is_own = solution_.files.contains(*path) || solution_.spare.contains(*path);
    if (solution_.spare.contains(*path) || may_be_unit(*path)) file.may_reach_further = true;
    const bool is_found = is_own ? include.quoted && include.leads_to(*path, include.includer)
                                 : ends_as(*path, include.name);
    return is_found ? std::nullopt : std::optional(include.way_to(*path));
  }
  if (is_only_on_windows(include.name)) return "<cstddef>";
  // An absolute path would work at home but not at grading, so it is made to fail in both places.
  if (include.name.starts_with('/') && !include.name.starts_with("/usr/include/"))
    return '"' + file_name_of(include.name) + '"';
  const std::string name = include.as_library_header();
  if (name == include.name) return std::nullopt;
  return include.quoted ? '"' + name + '"' : '<' + name + '>';
}

MendedFile IncludeMender::mended(const std::string& path) const {
  const std::string& source = solution_.text_of(path);
  const auto includes = include_lines(source);
  MendedFile file{.text = "", .may_reach_further = has_other_includes(source, includes.size())};
  std::size_t copied = 0;
  for (const auto& [name, place] : includes) {
    const std::string written = source.substr(place, name.size() + 2);
    const std::string words =
        replacement_for({path, replaced(name, "\\", "/"), source[place] == '"'}, file)
            .value_or(replaced(written, "\\", "/"));
    if (words == written) continue;
    const std::string line = fmt::format("{}:{}: {}", path, line_at(source, place), written);
    if (is_only_on_windows(name) && words.starts_with('<')) {
      file.notes.push_back(printable(line + " was left out, since only Windows tools have it."));
    } else if (is_misspelled(name, words)) {
      file.notes.push_back(printable(fmt::format(
          "{} was read as {}. On Linux, letter case matters and a path needs '/'.", line, words)));
    }
    file.text += source.substr(copied, place - copied) + words;
    copied = place + written.size();
  }
  file.text += source.substr(copied);
  return file;
}

}  // namespace assay
