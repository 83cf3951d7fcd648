#include "staff/authoring/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "course/exercise.hpp"
#include "course/source_code.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Paths = std::set<std::string>;

const Paths test_folders{"test", "tests", "testing", "unittest", "unittests", "unit_tests"};
const Paths solution_folders{"solution", "solutions", "reference", "sol", "soln", "answer"};
const Paths foreign_folders{"build", "cmakefiles", "_deps",      "googletest",
                            "gtest", "googlemock", "rapidcheck", "gmock"};
const Paths build_files{"cmakelists.txt", "makefile", "meson.build"};

std::string stem_of(const std::string& path) { return lowercase(fs::path(path).stem().string()); }
bool is_build_file(const std::string& path) {
  return build_files.contains(lowercase(file_name_of(path)));
}

bool lies_in(const Paths& folders, const std::string& path) {
  const auto names = split(lowercase(path), '/');
  return std::any_of(names.begin(), names.end() - 1,
                     [&](const std::string& name) { return folders.contains(name); });
}

bool includes_any(const std::string& source, std::initializer_list<std::string_view> starts) {
  const auto names = includes_of(source);
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    return std::any_of(starts.begin(), starts.end(),
                       [&](auto one) { return name.starts_with(one); });
  });
}

/// Going by lines that start with "extern" in the header, and without it in the source.
bool defines_variable_of(const std::string& header, const std::string& source) {
  const auto lines = lines_of(header);
  return std::any_of(lines.begin(), lines.end(), [&](const std::string& line) {
    constexpr std::size_t start = std::string_view("extern ").size();
    return line.starts_with("extern ") && line.ends_with(';') &&
           contains(source, "\n" + line.substr(start, line.size() - start - 1));
  });
}

std::string listed(const Paths& paths) {
  return joined(first_few({paths.begin(), paths.end()}, 30), ", ");
}

class Importer {
 public:
  explicit Importer(const ExistingAssignment& assignment) : assignment_(assignment) {
    read_folders();
    find_tests();
    find_code();
    find_student_files();
    leave_out_deeper_copies();
    find_data();
  }

  ImportedExercise as_exercise(const std::string& name, std::int64_t order) const {
    const std::string folder = "exercises/" + name + "/";
    Files files{{folder + "exercise.toml", settings(name, order)},
                {folder + "README.md", files_.contains("README.md")
                                           ? files_.at("README.md")
                                           : "# " + name + "\n\nThe task goes here.\n"}};
    for (const auto& path : code_) files[folder + path] = files_.at(path);
    for (const auto& path : tests_) files[folder + among_tests(path)] = files_.at(path);
    for (const auto& path : data_) {
      files[folder + among_tests(path)] = files_.at(path);
      // Such a test was run from the assignment's top folder.
      if (is_named_by_tests(fs::path(path).parent_path().string() + "/"))
        files[folder + "tests/" + path] = files_.at(path);
    }
    for (const auto& path : students_) {
      const auto solved = solution_.find(file_name_of(path));
      files["reference/" + name + "/" + path] =
          solved != solution_.end() ? solved->second : files_.at(path);
    }
    return {files, account(name)};
  }

 private:
  void read_folders() {
    for (const auto& folder : {assignment_.folder, assignment_.solution_folder}) {
      if (!folder.empty() && !fs::is_directory(folder))
        throw InputError(folder.string() + ": this is not a folder");
    }
    for (const auto& file : files_below(assignment_.folder)) {
      const std::string path = file.lexically_relative(assignment_.folder).generic_string();
      if (lies_in(foreign_folders, path) || fs::file_size(file) > 16 * mebibyte) {
        unread_.insert(path);
      } else if (lies_in(solution_folders, path) && is_cpp(path)) {
        solution_[file_name_of(path)] = read_file(file);
      } else {
        files_[path] = read_file(file);
      }
    }
    if (!assignment_.solution_folder.empty()) {
      for (const auto& file : files_below(assignment_.solution_folder)) {
        if (is_cpp(file)) solution_[file.filename()] = read_file(file);
      }
    }
    for (const auto& file : files_) {
      if (is_cpp(file.first)) sources_.insert(file);
    }
  }

  bool is_test_code(const std::string& path) const {
    return lies_in(test_folders, path) || stem_of(path).starts_with("test") ||
           includes_any(sources_.at(path), {"gtest/", "gmock/", "rapidcheck"});
  }

  bool is_chosen(const std::string& path) const {
    const auto& chosen = assignment_.tests;
    return chosen.empty() || std::any_of(chosen.begin(), chosen.end(),
                                         [&](auto& one) { return is_within(path, one); });
  }

  void find_tests() {
    bool has_gtest = false;
    for (const auto& file : sources_) {
      if (!is_translation_unit(file.first) || !is_chosen(file.first)) continue;
      Files unit = included_by(file.first, sources_);
      unit.insert(file);
      const bool uses_gtest = std::any_of(unit.begin(), unit.end(), [](const auto& part) {
        return includes_any(part.second, {"gtest/", "gmock/"});
      });
      const bool runs_tests = std::any_of(unit.begin(), unit.end(), [](const auto& part) {
        return contains(part.second, "RUN_ALL_TESTS");
      });
      // A benchmark or a demonstration may include GoogleTest too.
      if (defines_main(file.second) && !runs_tests) continue;
      if (!uses_gtest && !lies_in(test_folders, file.first)) continue;
      has_gtest = has_gtest || uses_gtest;
      for (const auto& part : unit) (is_test_code(part.first) ? tests_ : code_).insert(part.first);
      tests_.insert(file.first);
      code_.erase(file.first);
    }
    if (!has_gtest)
      throw InputError(assignment_.folder.string() + ": no .cpp file uses GoogleTest");
  }

  /// A .cpp belongs to the header of its name, to the one that it includes first, and to one whose
  /// variable it defines.
  bool implements_taken_header(const std::string& path) const {
    const auto names = includes_of(sources_.at(path));
    return std::any_of(code_.begin(), code_.end(), [&](const std::string& header) {
      return stem_of(header) == stem_of(path) ||
             defines_variable_of(sources_.at(header), sources_.at(path)) ||
             (!names.empty() && ("/" + header).ends_with("/" + names[0]));
    });
  }

  void find_code() {
    for (std::size_t before = 0; before < code_.size();) {
      before = code_.size();
      for (const auto& [path, text] : sources_) {
        if (!is_translation_unit(path) || code_.contains(path) || tests_.contains(path) ||
            is_test_code(path) || defines_main(text) || !implements_taken_header(path))
          continue;
        code_.insert(path);
        for (const auto& part : included_by(path, sources_)) code_.insert(part.first);
      }
    }
  }

  /// The names of the files under test: "queue" for queue_test.cpp, or else all that the tests
  /// include.
  Paths tested_stems() const {
    Paths included;
    Paths named;
    for (const auto& test : tests_) {
      for (const auto& name : includes_of(files_.at(test))) {
        if (std::none_of(code_.begin(), code_.end(),
                         [&](auto& path) { return file_name_of(path) == file_name_of(name); }))
          continue;
        included.insert(stem_of(name));
        if (contains(stem_of(test), stem_of(name))) named.insert(stem_of(name));
      }
    }
    return named.empty() ? included : named;
  }

  void find_student_files() {
    for (const auto& path : assignment_.student_files) {
      if (!sources_.contains(path))
        throw InputError((assignment_.folder / path).string() + ": there is no such C++ file");
      students_.insert(path);
      code_.insert(path);
      tests_.erase(path);
    }
    if (!students_.empty()) return;
    const Paths stems = tested_stems();
    for (const auto& path : code_) {
      const auto solved = solution_.find(file_name_of(path));
      const bool differs = solved != solution_.end() && solved->second != files_.at(path);
      const bool is_tested = std::any_of(
          stems.begin(), stems.end(), [&](auto& stem) { return stem_of(path).starts_with(stem); });
      if (solution_.empty() ? is_tested : differs) students_.insert(path);
    }
    if (students_.empty()) {
      throw InputError(assignment_.folder.string() +
                       ": cannot tell which files a student writes. Name them with --file.");
    }
  }

  /// An assignment may keep a second starter, say among its documents.
  void leave_out_deeper_copies() {
    const auto depth = [](const std::string& path) {
      return std::count(path.begin(), path.end(), '/');
    };
    const Paths all = students_;
    for (const auto& path : Paths(code_)) {
      const auto is_original = [&](auto& other) {
        return file_name_of(other) == file_name_of(path) && depth(other) < depth(path);
      };
      if (std::none_of(all.begin(), all.end(), is_original)) continue;
      code_.erase(path);
      students_.erase(path);
    }
  }

  bool is_named_by_tests(const std::string& name) const {
    return name != "/" && std::any_of(tests_.begin(), tests_.end(),
                                      [&](auto& test) { return contains(files_.at(test), name); });
  }

  void find_data() {
    for (const auto& file : files_) {
      const std::string& path = file.first;
      if (is_cpp(path) || is_build_file(path) || path == "README.md") continue;
      if ((lies_in(test_folders, path) && is_chosen(path)) ||
          is_named_by_tests(file_name_of(path)) ||
          is_named_by_tests('"' + split(path, '/')[0] + "/"))
        data_.insert(path);
    }
  }

  /// Where a test goes in the exercise. Its top folder becomes tests/, so that "../src/queue.h"
  /// still finds the header.
  static std::string among_tests(const std::string& path) {
    const auto slash = path.find('/');
    const bool replaces =
        slash != std::string::npos && lies_in(test_folders, path.substr(0, slash + 1));
    return "tests/" + (replaces ? path.substr(slash + 1) : path);
  }

  /// The one that a build file names, or "".
  std::string language_standard() const {
    for (const auto& [path, text] : files_) {
      if (!is_build_file(path)) continue;
      for (const std::string year : {"23", "20", "17", "14", "11"}) {
        for (const auto* words : {"CXX_STANDARD ", "cxx_std_", "std=c++", "std=gnu++"}) {
          // GoogleTest itself needs C++14 by now.
          if (contains(text, words + year)) return std::max(year, std::string("14"));
        }
      }
    }
    return "";
  }

  std::string settings(const std::string& name, std::int64_t order) const {
    std::string suite;
    if (const std::string year = language_standard(); !year.empty())
      suite += "standard = " + year + "\n";
    const auto uses_fmt = [&](auto& path) { return includes_any(files_.at(path), {"fmt/"}); };
    if (std::any_of(code_.begin(), code_.end(), uses_fmt) ||
        std::any_of(tests_.begin(), tests_.end(), uses_fmt))
      suite += "link = [\"fmt\"]\n";
    return fmt::format("format = 1\ntitle = \"{}\"\norder = {}\npoints = 10\nfiles = [\"{}\"]\n{}",
                       name, order, joined({students_.begin(), students_.end()}, "\", \""),
                       suite.empty() ? "" : "\n[suite]\n" + suite);
  }

  std::vector<std::string> account(const std::string& name) const {
    Paths given = code_;
    std::erase_if(given, [&](auto& path) { return students_.contains(path); });
    Paths left_out = unread_;
    for (const auto& [path, text] : files_) {
      if (!code_.contains(path) && !tests_.contains(path) && !data_.contains(path) &&
          path != "README.md")
        left_out.insert(path);
    }
    std::vector<std::string> lines;
    const auto add = [&](const char* role, const Paths& paths) {
      if (!paths.empty()) lines.push_back(fmt::format("{:17} {}", role, listed(paths)));
    };
    add("The student's:", students_);
    add("Given:", given);
    add("Visible tests:", tests_);
    add("Their data:", data_);
    add("Left out:", left_out);
    if (!solution_.empty()) {
      lines.push_back("The solution's versions of the student's files are in reference/" + name +
                      ".");
      return lines;
    }
    lines.push_back(fmt::format(
        "There is no solution folder, so the student's files are in both places. Make sure that\n"
        "reference/{0} has the solution, and exercises/{0} the starter.",
        name));
    return lines;
  }

  const ExistingAssignment& assignment_;
  Files files_;
  Files sources_;   ///< those of `files_` that are C++
  Files solution_;  ///< by name alone
  Paths unread_;
  Paths tests_;
  Paths code_;  ///< given, or the student's
  Paths students_;
  Paths data_;
};

}  // namespace

ImportedExercise import_assignment(const ExistingAssignment& assignment, const std::string& name,
                                   std::int64_t order) {
  return Importer(assignment).as_exercise(name, order);
}

}  // namespace assay
