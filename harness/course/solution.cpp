#include "course/solution.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "course/own_includes.hpp"
#include "course/source_code.hpp"
#include "course/stub.hpp"
#include "course/test_libraries.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

bool is_among_checks(const std::string& path) {
  return path.starts_with("checks/") || path.starts_with("tests/");
}

/// Whether `text` has kept half of the lines of `original`.
bool is_version_of(const std::string& original, const std::string& text) {
  const auto lines = lines_of(without_layout(text));
  const std::set<std::string> kept(lines.begin(), lines.end());
  const auto before = lines_of(without_layout(original));
  return 2 * std::count_if(before.begin(), before.end(),
                           [&](auto& line) { return kept.contains(line); }) >=
         std::ssize(before);
}

/// Comments are searched too, which is quicker, and at worst has one more file read.
void add_names_included_by(const std::string& text, std::set<std::string>& names) {
  for (auto at = text.find("include"); at != std::string::npos; at = text.find("include", at + 1)) {
    const auto open = text.find_first_not_of(" \t", at + std::string_view("include").size());
    if (open == std::string::npos || text[open] != '"') continue;
    const std::string path = text.substr(open + 1, text.find_first_of("\"\n", open + 1) - open - 1);
    names.insert(lowercase(file_name_of(replaced(path, "\\", "/"))));
  }
}

class Gatherer {
 public:
  Gatherer(const Exercise& exercise, Files declared)
      : exercise_(exercise), course_(exercise.course_files()), solution_{std::move(declared)} {
    for (const auto& file : course_)
      course_by_name_.emplace(lowercase(file_name_of(file.first)), file.first);
  }

  void add(const std::string& path, const std::string& text) {
    if (file_name_of(path) == Exercise::own_tests &&
        (includes_googletest(text) || trimmed(text).empty()))
      return;
    bool is_edited = course_.contains(path);
    bool has_given_name = false;
    const auto [first, end] = course_by_name_.equal_range(lowercase(file_name_of(path)));
    for (auto namesake = first; namesake != end; ++namesake) {
      const std::string& theirs = namesake->second;
      if (is_same_text(course_.at(theirs), text)) return;
      if (theirs == "exercise.toml" && is_same_text(exercise_.settings_for_students(), text))
        return;
      if (!is_cpp(theirs) || is_among_checks(theirs)) continue;
      has_given_name = true;
      // A student need not know the names in the course's common/.
      is_edited = is_edited || !theirs.starts_with("../") || is_version_of(course_[theirs], text);
    }
    if (is_edited) return note_edit(path);
    if (lies_in_library(path)) return solution_.replaced.push_back(path);
    if (file_name_of(path) != "exercise.toml") add_spare(path, text, has_given_name);
  }

  Solution finish(const Files& starter) {
    for (const auto& [path, text] : starter) {
      if (!can_do_without(path, text)) continue;
      solution_.files[path] = source_text(text);
      solution_.notes.push_back(path + " was not sent, so the starter's is used.");
    }
    solution_.is_starter = is_same_as_stub(solution_.files, starter);
    return std::move(solution_);
  }

 private:
  /// A student who has not changed the header of a .cpp or .tpp may well not send it. Nor need the
  /// class of a student have all the files that the reference's has.
  bool can_do_without(const std::string& path, const std::string& starter) const {
    const Files& sent = solution_.files;
    const auto belongs_to_it = [&](const auto& file) {
      return !is_header(file.first) && fs::path(file.first).stem() == fs::path(path).stem();
    };
    if (sent.empty() || sent.contains(path)) return false;
    if (exercise_.is_class && (!may_be_unit(path) || trimmed(code_only(starter)).empty()))
      return true;
    return !may_be_unit(path) && std::any_of(sent.begin(), sent.end(), belongs_to_it);
  }

  void note_edit(const std::string& path) {
    if (may_be_source(path) && !path.starts_with("checks/")) solution_.replaced.push_back(path);
    solution_.notes.push_back(printable(
        fmt::format("{} differs from the course's. Changes to a given file count neither at home "
                    "nor at grading, so keep yours in {}.",
                    path, joined(exercise_.student_files, " and "))));
  }

  /// It gets a place within the exercise's folder, where it hides no file of the course.
  void add_spare(const std::string& path, const std::string& text, bool has_given_name) {
    std::string place = replaced(path, "../", "");
    if (has_given_name || is_among_checks(place) || place != path) place.insert(0, "own/");
    while (solution_.spare.contains(place) || solution_.files.contains(place))
      place.insert(0, "own/");
    solution_.spare[place] = text;
    if (place != path) solution_.moved[place] = path;
  }

  const Exercise& exercise_;
  Files course_;
  std::multimap<std::string, std::string> course_by_name_;
  Solution solution_;
};

}  // namespace

bool may_be_unit(const fs::path& file) {
  const fs::path name = lowercase(file.filename().string());
  return is_translation_unit(name) || name.extension() == ".c";
}

bool may_be_source(const fs::path& file) {
  const fs::path name = lowercase(file.filename().string());
  return may_be_unit(name) || is_cpp(name) || name.extension() == ".inc" ||
         name.extension() == ".def";
}

Files read_sources(Paths paths, const std::function<Files(const Paths&)>& read) {
  // Each round may walk an archive anew.
  constexpr int most_rounds = 8;
  Files sources;
  std::set<std::string> included{"exercise.toml"};
  for (int round = 0; round < most_rounds; ++round) {
    Paths next;
    for (const auto& path : paths) {
      if (may_be_source(path) || included.contains(lowercase(file_name_of(path))))
        next.insert(path);
    }
    if (next.empty()) break;
    for (const auto& path : next) paths.erase(path);
    for (const auto& [path, bytes] : read(next))
      add_names_included_by(sources[path] = source_text(bytes), included);
  }
  return sources;
}

Solution gather(const Exercise& exercise, Files declared, const Files& beside,
                const Files& starter) {
  if (!exercise.problem.empty()) return {std::move(declared)};
  Gatherer gatherer(exercise, std::move(declared));
  for (const auto& [path, text] : beside) gatherer.add(path, text);
  return gatherer.finish(starter);
}

Solution solution_in_folder(const Exercise& exercise, const fs::path& own_folder) {
  Files declared = exercise.solution_in(own_folder);
  for (auto& file : declared) file.second = source_text(file.second);
  Paths paths;
  for (const auto& folder : {own_folder, own_folder.parent_path().parent_path() / "common"}) {
    for (const auto& file : files_below(folder))
      paths.insert(file.lexically_relative(own_folder).generic_string());
  }
  const auto read = [&](const Paths& some) {
    Files files;
    for (const auto& path : some) files[path] = read_file((own_folder / path).lexically_normal());
    return files;
  };
  Files beside = read_sources(paths, read);
  // A handout keeps a copy of the tests' data, so an edit to that can be told too.
  for (const auto& given :
       exercise.given_root() != exercise.root ? exercise.course_files() : Files()) {
    if (paths.contains(given.first))
      beside[given.first] = source_text(read({given.first}).at(given.first));
  }
  for (const auto& file : declared) beside.erase(file.first);
  // In the instructor's copy, what lies here is the only starter that there is.
  return gather(exercise, std::move(declared), beside, stub_in_handout(exercise));
}

Solution solution_at_home(const Exercise& exercise) {
  Solution solution = solution_in_folder(exercise, exercise.folder());
  for (const Files* files : {&solution.files, &solution.spare}) {
    for (const auto& [path, text] : *files) {
      if (!defines_main(text)) continue;
      solution.notes.push_back(printable(
          fmt::format("The main in {} is no part of the checks. To run it: ./assay run {}",
                      solution.origin_of(path), exercise.name)));
    }
  }
  return solution;
}

}  // namespace assay
