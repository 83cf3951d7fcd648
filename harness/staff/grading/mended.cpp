#include "staff/grading/mended.hpp"

#include <algorithm>

#include "staff/grading/student_index.hpp"
#include "staff/roster/layouts.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Where a helper file of that path belongs: in the place of its namesake, or beside the answer.
std::string place_for(const std::string& path, const Submission& sent) {
  std::vector<std::string> namesakes;
  for (const auto& file : sent.all) {
    if (("/" + file.first).ends_with("/" + path)) namesakes.push_back(file.first);
  }
  const fs::path beside =
      sent.files.empty() ? "" : fs::path(sent.files.begin()->second.path).parent_path();
  return namesakes.size() == 1 ? namesakes[0] : (beside / path).string();
}

}  // namespace

void find_mended(const fs::path& out, Roster& roster) {
  std::vector<StudentRecord> records;
  for (const auto& student : roster.students) records.push_back({student});
  const StudentIndex index(records);
  for (const auto& folder : entries_of(out / "mended")) {
    const std::string place = one_line(folder.string());
    if (!is_folder(folder))
      throw InputError(place +
                       ": put this into a folder that is named as the student's in students/");
    const Student& named = records[*index.find(name_of(folder), place).begin()].student;
    for (auto& student : roster.students) {
      if (student.folder != named.folder && (named.team.empty() || student.team != named.team))
        continue;
      if (!student.mended.empty())
        throw InputError(place + ": " + student.name + " has another folder here already");
      student.mended = fs::absolute(folder);
    }
  }
}

void mend(Submission& sent, const Submission& mended) {
  std::vector<std::string> names;
  std::set<std::string> answers;
  for (const auto& [name, file] : mended.files) {
    const std::string path = sent.files.contains(name) ? sent.files.at(name).path : file.path;
    sent.files[name] = {path, file.text};
    if (mended.all.contains(file.path)) sent.all[path] = mended.all.at(file.path);
    sent.problems.erase(name);
    sent.doubts.erase(name);
    answers.insert(file.path);
    names.push_back(name);
  }
  for (const auto& [path, file] : mended.all) {
    if (answers.contains(path)) continue;
    sent.all[place_for(path, sent)] = file;
    names.push_back(path);
  }
  if (names.empty() || !mended.problems.empty())
    throw InputError("The instructor's folder in mended/ has no C++ file, or two for one.");
  sent.notes.push_back("The instructor's mended copy of " + joined(names, " and ") +
                       " was graded in place of what was sent.");
}

}  // namespace assay
