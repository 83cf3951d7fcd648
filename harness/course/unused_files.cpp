#include "course/unused_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "course/source_code.hpp"
#include "course/stub.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string some_of(const std::vector<std::string>& paths) {
  return joined(first_few(paths, 5), ", ");
}

bool is_unfinished(const Exercise& exercise, const Solution& solution) {
  const auto& declared = exercise.student_files;
  return std::any_of(declared.begin(), declared.end(), [&](const std::string& file) {
    if (!solution.files.contains(file)) return true;
    const std::string& text = solution.files.at(file);
    return trimmed(code_only(text)).empty() || unwritten_calls({{file, text}}) > 0;
  });
}

/// Recognizes a finished answer under another name. It only asks for attention, and so may guess.
class AnswerFinder {
 public:
  explicit AnswerFinder(const Exercise& exercise) {
    for (const auto& file : exercise.course_files()) {
      if (is_cpp(file.first) && !contains(file.first, "/")) headers_.insert(lowercase(file.first));
    }
    for (const auto& file : exercise.working_copy()) functions_.merge(functions_in(file.second));
  }

  /// It includes the exercise's header, and defines most of the stub's functions.
  bool seems_to_answer(const std::string& text) const {
    const auto includes = includes_of(text);
    const auto is_given = [&](auto& name) {
      return headers_.contains(lowercase(file_name_of(name)));
    };
    if (!headers_.empty() && std::none_of(includes.begin(), includes.end(), is_given)) return false;
    const auto defined = functions_in(text);
    const std::size_t shared = std::count_if(defined.begin(), defined.end(),
                                             [&](auto& name) { return functions_.contains(name); });
    return shared > 0 && 2 * shared >= functions_.size() && unwritten_calls({{"", text}}) == 0;
  }

 private:
  static std::set<std::string> functions_in(const std::string& text) {
    std::set<std::string> names = defined_names(text);
    names.erase("main");
    return names;
  }

  std::set<std::string> headers_;
  std::set<std::string> functions_;
};

void doubt_what_is_no_code(const Files& used, Remarks& remarks) {
  for (const auto& [file, text] : used) {
    if (!other_than_text(text).empty()) remarks.doubts.push_back(file + " is not plain text.");
    if (used.size() == 1 && trimmed(text).empty()) remarks.doubts.push_back(file + " is empty.");
  }
}

}  // namespace

Remarks remarks_on_files(const Exercise& exercise, const Solution& solution, const Files& used,
                         bool build_failed) {
  Remarks remarks;
  doubt_what_is_no_code(used, remarks);
  std::optional<AnswerFinder> finder;
  if (!solution.spare.empty() && is_unfinished(exercise, solution)) finder.emplace(exercise);
  std::vector<std::string> left_out;
  std::vector<std::string> worth_a_note;
  for (const auto& [place, text] : solution.spare) {
    if (used.contains(place) || solution.of_other_exercises.contains(place)) continue;
    const std::string& path = left_out.emplace_back(solution.origin_of(place));
    if (const std::string what = other_than_text(text); finder && !what.empty()) {
      remarks.doubts.push_back(fmt::format("{} is {}, and may hold the answer.", path, what));
    } else if (finder && finder->seems_to_answer(text)) {
      finder.reset();
      remarks.doubts.push_back(path + " was not taken, and seems to hold the answer.");
      remarks.notes.push_back(
          fmt::format("{} seems to hold your answer, but was not taken. The answer belongs in {}.",
                      path, joined(exercise.student_files, " and ")));
    } else if (path.starts_with("tests/") && is_translation_unit(path)) {
      remarks.notes.push_back(path + " is not run: only the course's checks and tests are.");
    } else if (!used.empty() && !path.starts_with("../") && !defines_main(text) &&
               file_name_of(path) != Exercise::own_tests) {
      worth_a_note.push_back(path);
    }
  }
  if (!worth_a_note.empty())
    remarks.notes.push_back("Not taken, since the solution does not use them: " +
                            some_of(worth_a_note));
  if (build_failed && !solution.replaced.empty())
    remarks.doubts.push_back("The build failed, and the course's files were used in place of " +
                             some_of(solution.replaced) + ".");
  if (build_failed && !left_out.empty())
    remarks.doubts.push_back("The build failed, and it left out " + some_of(left_out) + ".");
  for (auto* texts : {&remarks.notes, &remarks.doubts}) {
    for (auto& text : *texts) text = printable(text);
  }
  return remarks;
}

}  // namespace assay
