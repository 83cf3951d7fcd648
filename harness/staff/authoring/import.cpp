#include "staff/authoring/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "course/solution.hpp"
#include "course/source_code.hpp"
#include "course/stub.hpp"
#include "course/test_libraries.hpp"
#include "evaluate/own_tests.hpp"
#include "process/process.hpp"
#include "staff/authoring/assignment_folder.hpp"
#include "staff/authoring/build_files.hpp"
#include "staff/authoring/imported_settings.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const Paths test_folders{"test", "tests", "testing", "unittest", "unittests", "unit_tests"};

std::string stem_of(const std::string& path) { return lowercase(fs::path(path).stem().string()); }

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
  Importer(const Installation& installation, const ExistingAssignment& assignment)
      : assignment_(assignment),
        folder_(read_assignment_folder(assignment.folder, assignment.solution_folder)),
        files_(folder_.files),
        solution_(folder_.solution) {
    for (const auto& file : files_) {
      if (may_be_source(file.first)) sources_.insert(file);
    }
    find_tests(/*only_built=*/false);
    build_ = describe_build(installation, folder_.on_disk, tests_);
    if (!build_.file.empty() && build_.trouble.empty() && assignment.tests.empty()) {
      tests_ = code_ = {};
      find_tests(/*only_built=*/true);
    }
    find_code();
    refuse_c_sources();
    find_student_files();
    leave_out_deeper_copies();
    settings_ = settings_for(build_, files_, tests_, code_);
    find_data();
  }

  ImportedExercise as_exercise(const std::string& name, std::int64_t order) const {
    const std::string folder = "exercises/" + name + "/";
    Files files{{folder + "exercise.toml", settings_.file_for(name, order, students_)},
                {folder + "README.md", files_.contains("README.md")
                                           ? files_.at("README.md")
                                           : "# " + name + "\n\nThe task goes here.\n"}};
    for (const auto& path : code_) files[folder + path] = files_.at(path);
    for (const auto& path : tests_) files[folder + among_tests(path)] = files_.at(path);
    for (const auto& path : data_) {
      files[folder + among_tests(path)] = files_.at(path);
      // Such a test was run from the assignment's top folder, or is told where that is.
      if (is_named_by_tests(fs::path(path).parent_path().string() + "/") || has_path_of_top())
        files[folder + "tests/" + path] = files_.at(path);
      if (is_named_by_tests("__FILE__") && !lies_in(test_folders, path) && is_plain_path(path))
        files.emplace(folder + path, files_.at(path));
    }
    for (const auto& path : generated_) {
      const std::string place = is_cpp(path) ? file_name_of(path) : among_tests(path);
      files.emplace(folder + place, build_.generated.at(path));
    }
    for (const auto& path : students_) {
      const auto solved = solution_.find(file_name_of(path));
      files["reference/" + name + "/" + path] =
          solved != solution_.end() ? solved->second : files_.at(path);
    }
    return {files, account(name)};
  }

 private:
  bool is_test_code(const std::string& path) const {
    return lies_in(test_folders, path) || stem_of(path).starts_with("test") ||
           includes_any(sources_.at(path), {"gtest/", "gmock/", "rapidcheck"});
  }

  bool is_chosen(const std::string& path) const {
    const auto& chosen = assignment_.tests;
    return chosen.empty() || std::any_of(chosen.begin(), chosen.end(),
                                         [&](auto& one) { return is_within(path, one); });
  }

  void find_tests(bool only_built) {
    bool has_gtest = false;
    refusals_.clear();
    for (const auto& file : sources_) {
      if (!is_translation_unit(file.first) || !is_chosen(file.first)) continue;
      Files unit = included_by(file.first, sources_);
      unit.insert(file);
      const bool uses_gtest = std::any_of(unit.begin(), unit.end(), [](const auto& part) {
        return includes_googletest(part.second);
      });
      const bool runs_tests = std::any_of(unit.begin(), unit.end(), [](const auto& part) {
        return contains(part.second, "RUN_ALL_TESTS");
      });
      if (const std::string other = other_framework_in(file.second); !other.empty()) {
        refusals_.push_back(refusal_of(file.first, other));
        continue;
      }
      // A benchmark or a demonstration may include GoogleTest too.
      if (defines_main(file.second) && !runs_tests) continue;
      if (!uses_gtest && !lies_in(test_folders, file.first)) continue;
      has_gtest = has_gtest || uses_gtest;
      if (only_built && !is_built(file.first)) {
        if (!tests_in(file.second).empty())
          refusals_.push_back(fmt::format(
              "{} is left out, as in {}. --tests takes it all the same.", file.first, build_.file));
        continue;
      }
      for (const auto& part : unit) (is_test_code(part.first) ? tests_ : code_).insert(part.first);
      tests_.insert(file.first);
      code_.erase(file.first);
    }
    if (!has_gtest && !refusals_.empty()) throw InputError(refusals_.front());
    if (!has_gtest)
      throw InputError(assignment_.folder.string() + ": no .cpp file uses GoogleTest");
  }

  bool is_built(const std::string& path) const {
    return std::any_of(build_.calls.begin(), build_.calls.end(),
                       [&](const CompilerCall& call) { return call.sources.contains(path); });
  }

  /// A source belongs to the header of its name, to the one that it includes first, and to one
  /// whose variable it defines. One that the build compiles belongs to any that it includes.
  bool implements_taken_header(const std::string& path) const {
    auto names = includes_of(sources_.at(path));
    if (!is_built(path) && !names.empty()) names.resize(1);
    return std::any_of(code_.begin(), code_.end(), [&](const std::string& header) {
      return stem_of(header) == stem_of(path) ||
             defines_variable_of(sources_.at(header), sources_.at(path)) ||
             std::any_of(names.begin(), names.end(),
                         [&](auto& name) { return file_name_of(header) == file_name_of(name); });
    });
  }

  bool has_taken_header(const std::string& source) const {
    return std::any_of(code_.begin(), code_.end(), [&](const std::string& header) {
      return !may_be_unit(header) && stem_of(header) == stem_of(source);
    });
  }

  void refuse_c_sources() const {
    for (const auto& path : code_) {
      if (!path.ends_with(".c")) continue;
      throw InputError((assignment_.folder / path).string() +
                       ": this is C, and Assay grades only C++. If it is valid C++ too, rename it "
                       "to .cpp and put its header's declarations into extern \"C\".");
    }
  }

  void find_code() {
    for (std::size_t before = 0; before < code_.size();) {
      before = code_.size();
      for (const auto& [path, text] : sources_) {
        if (!may_be_unit(path) || code_.contains(path) || tests_.contains(path) ||
            is_test_code(path) || !other_framework_in(text).empty() ||
            (defines_main(text) && !has_taken_header(path)) || !implements_taken_header(path))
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
    // The tests may include a whole library through one header.
    for (const auto& path : named.empty() ? code_ : Paths()) {
      if (std::any_of(tests_.begin(), tests_.end(), [&](const std::string& test) {
            return contains(stem_of(test), stem_of(path));
          }))
        named.insert(stem_of(path));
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
      const bool differs =
          solved != solution_.end() && !is_same_text(solved->second, files_.at(path));
      const bool is_tested = std::any_of(
          stems.begin(), stems.end(), [&](auto& stem) { return stem_of(path).starts_with(stem); });
      if (solution_.empty() ? is_tested : differs) students_.insert(path);
    }
    if (students_.empty()) {
      throw InputError(assignment_.folder.string() +
                       ": cannot tell which files a student writes. Name them with --file.");
    }
    // Students add private members to the header of their class.
    for (const auto& path : code_) {
      const auto is_its_source = [&](auto& own) {
        return may_be_unit(own) && stem_of(own) == stem_of(path);
      };
      if (!may_be_unit(path) && std::any_of(students_.begin(), students_.end(), is_its_source))
        students_.insert(path);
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

  bool has_path_of_top() const {
    const auto has_one = [](const std::string& text) {
      return contains_any(text, {"\"./", "\".\""});
    };
    return std::any_of(settings_.define.begin(), settings_.define.end(), has_one) ||
           std::any_of(generated_.begin(), generated_.end(), [&](const std::string& path) {
             return is_cpp(path) && has_one(build_.generated.at(path));
           });
  }

  void find_data() {
    for (const auto& [path, content] : build_.generated) {
      const auto includes_it = [&, &path = path](const std::string& user) {
        return contains(files_.at(user), file_name_of(path));
      };
      const bool is_used =
          is_named_by_tests(file_name_of(path)) ||
          is_named_by_tests(fs::path(path).parent_path().filename().string() + "/") ||
          (is_cpp(path) && std::any_of(code_.begin(), code_.end(), includes_it));
      if (is_used && !may_be_unit(path)) generated_.insert(path);
    }
    for (const auto& file : files_) {
      const std::string& path = file.first;
      if (may_be_source(path) || is_build_file(path) || path == "README.md") continue;
      const std::string top = split(path, '/')[0];
      const auto names_its_folder = [&](auto& definition) {
        return contains(definition, "./" + top);
      };
      if ((lies_in(test_folders, path) && is_chosen(path)) ||
          is_named_by_tests(file_name_of(path)) || is_named_by_tests('"' + top + "/") ||
          is_named_by_tests("./" + top + "/") ||
          std::any_of(settings_.define.begin(), settings_.define.end(), names_its_folder))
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

  std::vector<std::string> account(const std::string& name) const {
    Paths given = code_;
    std::erase_if(given, [&](auto& path) { return students_.contains(path); });
    Paths left_out = folder_.passed_over;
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
    add("Generated:", generated_);
    add("Left out:", left_out);
    Paths redirected = folder_.redirected;
    std::erase_if(redirected, [&](const std::string& path) { return left_out.contains(path); });
    if (!redirected.empty())
      lines.push_back("These now include the installed GoogleTest: " + listed(redirected));
    lines = lines + settings_.account + refusals_;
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
  const AssignmentFolder folder_;
  const Files& files_;
  const Files& solution_;
  Files sources_;  ///< those of `files_` that are C or C++
  BuildDescription build_;
  ImportedSettings settings_;
  std::vector<std::string> refusals_;
  Paths generated_;
  Paths tests_;
  Paths code_;  ///< given, or the student's
  Paths students_;
  Paths data_;
};

}  // namespace

ImportedExercise import_assignment(const Installation& installation,
                                   const ExistingAssignment& assignment, const std::string& name,
                                   std::int64_t order) {
  return Importer(installation, assignment).as_exercise(name, order);
}

}  // namespace assay
