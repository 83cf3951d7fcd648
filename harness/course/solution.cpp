#include "course/solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "course/own_includes.hpp"
#include "course/source_code.hpp"
#include "course/stub.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Names = std::set<std::string>;

Names functions_defined_in(const Files& files) {
  Names names;
  for (const auto& file : files) {
    for (const auto& body : function_bodies(file.second)) names.insert(body.name);
  }
  for (const auto* name : {"main", ""}) names.erase(name);
  return names;
}

/// A name between a type and a parenthesis. That includes the functions that are defined.
Names functions_declared_in(const Files& files) {
  Names names;
  for (const auto& file : files) {
    const auto tokens = tokens_of(file.second);
    for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
      const Token& before = tokens[at - 1];
      const bool is_arrow = before.text == ">" && at > 1 && tokens[at - 2].text == "-";
      const bool is_type = is_word(before.text[0])
                               ? before.text != "return" && before.text != "else"
                               : contains("*&>", before.text) && !is_arrow;
      if (is_type && tokens[at + 1].text == "(") names.insert(tokens[at].text);
    }
  }
  return names;
}

std::size_t shared_by(const Names& first, const Names& second) {
  return std::count_if(first.begin(), first.end(),
                       [&](auto& name) { return second.contains(name); });
}

std::string lowercase_name_of(const std::string& path) { return lowercase(file_name_of(path)); }

class Choice {
 public:
  Choice(const Exercise& exercise, Files declared, const Files& beside)
      : exercise_(exercise), course_(exercise.course_files()) {
    for (const auto& [path, text] : course_) {
      if (is_cpp(path) && !is_among_checks(path)) given_[path] = text;
    }
    solution_.files = std::move(declared);
    for (const auto& [path, text] : beside) {
      if (fs::path(path).filename() != Exercise::own_tests) sort_in(path, text);
    }
  }

  Solution make() {
    if (exercise_.student_files.size() == solution_.files.size()) {
      do {
        take_included_files(solution_, given_, spare_);
      } while (take_a_needed_source());
    }
    note_passed_over();
    for (const auto& [file, text] : solution_.files) {
      if (!other_than_text(text).empty()) solution_.doubt = file + " is not plain text.";
      if (solution_.files.size() == 1 && trimmed(text).empty())
        solution_.doubt = file + " is empty.";
    }
    for (auto& note : solution_.notes) note = printable(note);
    return std::move(solution_);
  }

 private:
  static bool is_among_checks(const std::string& path) {
    return path.starts_with("checks/") || path.starts_with("tests/");
  }

  /// Decides what a file beside the solution is: a copy of a course's file, an edited one, or the
  /// student's own. An edited one is never used.
  void sort_in(const std::string& path, const std::string& text) {
    const auto has_its_name = [&](auto& file) {
      return lowercase_name_of(file.first) == lowercase_name_of(path);
    };
    const auto is_its_copy = [&](auto& file) {
      return has_its_name(file) && is_same_text(file.second, text);
    };
    if (std::any_of(course_.begin(), course_.end(), is_its_copy)) return;
    if (course_.contains(path) || std::any_of(given_.begin(), given_.end(), has_its_name)) {
      solution_.notes.push_back(
          path +
          " differs from the course's. Changes to a given file count neither at home nor at "
          "grading, so keep yours in " +
          joined(exercise_.student_files, " and ") + ".");
    } else if (is_cpp(path) && !is_among_checks(path)) {
      spare_[path] = text;
    } else if (is_translation_unit(path)) {
      solution_.notes.push_back(path + " is not run: only the course's checks and tests are.");
    }
  }

  /// The functions of the solution so far.
  struct Functions {
    Names defined;
    Names missing;  ///< declared by it or the course, and defined by neither
    Names entries;  ///< declared by the course, and defined by it
  };

  Functions functions() const {
    Functions all{
        functions_defined_in(solution_.files), functions_declared_in(solution_.files), {}};
    for (const auto& name : functions_declared_in(given_))
      (all.defined.contains(name) ? all.entries : all.missing).insert(name);
    for (const auto& known : {all.defined, functions_defined_in(given_)}) {
      for (const auto& name : known) all.missing.erase(name);
    }
    return all;
  }

  /// Whether the solution needs this .cpp: it defines a function that is only declared so far, or
  /// has the name of one of the student's headers. A file that repeats the solution's functions is
  /// an old version, and is not needed.
  bool is_needed(const std::string& path, const std::string& text,
                 const Functions& functions) const {
    const Names offered = functions_defined_in({{path, text}});
    if (!offered.empty() && 2 * shared_by(offered, functions.defined) >= offered.size())
      return false;
    const auto is_its_header = [&](auto& file) {
      return is_header(file.first) && fs::path(file.first).stem() == fs::path(path).stem();
    };
    return std::any_of(solution_.files.begin(), solution_.files.end(), is_its_header) ||
           (shared_by(offered, functions.entries) == 0 &&
            shared_by(offered, functions.missing) > 0);
  }

  bool take_a_needed_source() {
    if (spare_.empty()) return false;
    const Functions so_far = functions();
    for (const auto& [path, text] : spare_) {
      const std::string place = place_for_own_file(path);
      if (!is_translation_unit(path) || solution_.files.contains(place) ||
          !is_needed(path, text, so_far))
        continue;
      solution_.files[place] = text;
      solution_.further_sources.push_back(place);
      spare_.erase(std::string(path));
      return true;
    }
    return false;
  }

  /// Whether this file looks like a finished answer: it includes the exercise's header, and defines
  /// most of the stub's functions.
  bool seems_to_answer(const std::string& text) const {
    const auto includes = includes_of(text);
    const bool includes_given = std::any_of(includes.begin(), includes.end(), [&](auto& name) {
      return given_.contains(lowercase_name_of(name));
    });
    const bool has_header = std::any_of(given_.begin(), given_.end(),
                                        [](auto& file) { return !contains(file.first, "/"); });
    const Names wanted = functions_defined_in(exercise_.working_copy());
    const std::size_t shared = shared_by(wanted, functions_defined_in({{"", text}}));
    return (includes_given || !has_header) && shared > 0 && 2 * shared >= wanted.size() &&
           unwritten_calls({{"", text}}) == 0;
  }

  bool is_unfinished() const {
    const auto& declared = exercise_.student_files;
    return std::any_of(declared.begin(), declared.end(), [&](const std::string& file) {
      if (!solution_.files.contains(file)) return true;
      const std::string& text = solution_.files.at(file);
      return trimmed(code_only(text)).empty() || unwritten_calls({{file, text}}) > 0;
    });
  }

  void note_passed_over() {
    constexpr std::size_t most_named = 5;
    const bool may_lie_elsewhere = is_unfinished();
    std::vector<std::string> unused;
    for (const auto& [path, text] : spare_) {
      if (may_lie_elsewhere && solution_.doubt.empty() && seems_to_answer(text)) {
        solution_.doubt = printable(path) + " was not taken, and seems to hold the answer.";
        solution_.notes.push_back(fmt::format(
            "{} seems to hold your answer, but was not taken. The answer belongs in {}.", path,
            joined(exercise_.student_files, " and ")));
      } else if (!solution_.files.empty() && !path.starts_with("../") && !defines_main(text)) {
        unused.push_back(path);
      }
    }
    if (!unused.empty())
      solution_.notes.push_back("Not taken, since the solution does not use them: " +
                                joined(first_few(unused, most_named), ", "));
  }

  const Exercise& exercise_;
  const Files course_;
  Files given_;  ///< the course's files that a solution may include
  Files spare_;  ///< the student's files that are not taken so far
  Solution solution_;
};

}  // namespace

Solution choose_files(const Exercise& exercise, Files declared, const Files& beside) {
  if (!exercise.problem.empty()) return {std::move(declared)};
  return Choice(exercise, std::move(declared), beside).make();
}

Solution solution_in_folder(const Exercise& exercise, const fs::path& own_folder) {
  Files declared = exercise.solution_in(own_folder);
  for (auto& file : declared) file.second = source_text(file.second);
  Files beside;
  for (const auto& folder : {own_folder, own_folder.parent_path().parent_path() / "common"}) {
    for (const auto& file : files_below(folder)) {
      const std::string path = file.lexically_relative(own_folder).generic_string();
      const bool is_given = fs::exists((exercise.given_folder() / path).lexically_normal()) &&
                            exercise.given_root() != exercise.root;
      if (!declared.contains(path) && (is_cpp(file) || is_given))
        beside[path] = source_text(read_file(file));
    }
  }
  return choose_files(exercise, std::move(declared), beside);
}

Solution solution_at_home(const Exercise& exercise) {
  Solution solution = solution_in_folder(exercise, exercise.folder());
  for (const auto& [path, text] : own_files_at_home(exercise)) {
    if (path == Exercise::own_tests || !defines_main(text)) continue;
    solution.notes.push_back(
        printable(fmt::format("The main in {} is no part of the checks. To run it: ./assay run {}",
                              path, exercise.name)));
  }
  return solution;
}

Files own_files_at_home(const Exercise& exercise) {
  if (!exercise.problem.empty()) return {};
  const Files course = exercise.course_files();
  Files own;
  for (const auto& file : files_below(exercise.folder())) {
    const std::string path = file.lexically_relative(exercise.folder()).generic_string();
    if (is_cpp(file) && !course.contains(path)) own[path] = source_text(read_file(file));
  }
  return own;
}

}  // namespace assay
