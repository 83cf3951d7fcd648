#include "staff/roster/roster.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "staff/intake/names.hpp"
#include "staff/roster/layouts.hpp"
#include "staff/roster/unpack.hpp"
#include "support/digest.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// ILIAS puts these beside the submissions, as "to_<student>/from_<student>".
bool holds_peer_reviews(const fs::path& folder) {
  const auto entries = entries_of(folder);
  return !entries.empty() && std::all_of(entries.begin(), entries.end(), [](const fs::path& entry) {
    return is_folder(entry) && name_of(entry).starts_with("to_");
  });
}

bool is_named_as_team(const fs::path& folder) {
  const std::set<std::string> words{"team", "group", "gruppe", "equipe", "equipo", "groep"};
  const auto name = words_of(ascii_spelling(name_of(folder)));
  return !name.empty() && words.contains(name.front());
}

/// The one folder inside `folder`, if nothing beside it could be a submission.
std::optional<fs::path> wrapped_in(const fs::path& folder) {
  std::optional<fs::path> only;
  for (const auto& entry : entries_of(folder)) {
    if (holds_peer_reviews(entry)) continue;
    if (is_archive_name(name_of(entry)) || (only && is_folder(entry))) return std::nullopt;
    if (is_folder(entry)) only = entry;
  }
  return only;
}

bool looks_like_one_submission(const fs::path& folder) {
  const auto entries = entries_of(folder);
  return std::any_of(entries.begin(), entries.end(), [](const fs::path& entry) {
    return is_source_name(name_of(entry)) || name_of(entry) == "exercises";
  });
}

/// Whether several entries of the folder each hold an answer: archives, or folders with a file of
/// one name. One student's src/ and include/ do not.
bool holds_a_class(const fs::path& folder, const Paths& answers) {
  if (looks_like_one_submission(folder)) return false;
  std::map<std::string, std::set<fs::path>> holders;
  std::size_t archives = 0;
  std::size_t most_folders = 0;
  for (const auto& entry : entries_of(folder)) {
    archives += is_archive_name(name_of(entry)) ? 1 : 0;
    for (const auto& file : is_folder(entry) ? files_below(entry) : std::vector<fs::path>()) {
      const std::string name = name_of(file);
      if (answers.empty() ? !is_source_name(name) : !answers.contains(name)) continue;
      holders[name].insert(entry);
      most_folders = std::max(most_folders, holders[name].size());
    }
  }
  return archives + most_folders > 1;
}

/// The folder that holds the submissions, and its layout. A lone folder in a folder that the user
/// named is a class of one, but in an archive it is usually the class itself.
std::pair<fs::path, Layout> find_class(const fs::path& root, bool was_archive,
                                       const Paths& answers) {
  std::pair<fs::path, Layout> found{root, {"folder", {}}};
  for (std::optional<fs::path> folder = root; folder; folder = wrapped_in(*folder)) {
    // ILIAS names the top folder after the assignment, which may look like a student or a team.
    const bool may_be_title = found.second.platform == "ilias" && !is_named_as_team(*folder);
    if (found.second.platform != "folder" && !may_be_title) break;
    if (auto layout = platform_layout(*folder)) {
      found = {*folder, *layout};
    } else if (looks_like_one_submission(*folder)) {
      break;
    } else if ((was_archive && !may_be_title) ||
               (*folder != root && holds_a_class(*folder, answers))) {
      found = {*folder, {"folder", {}}};
    }
  }
  return found;
}

std::string without_archive_extension(const std::string& name) {
  const fs::path stem = fs::path(name).stem();
  return (lowercase(stem.extension().string()) == ".tar" ? stem.stem() : stem).string();
}

/// Any folder or archive that no platform's pattern explains is a student of that name.
void add_unclaimed(const fs::path& folder, Layout& layout, std::vector<std::string>& notes) {
  std::set<fs::path> claimed = {folder / "submission_metadata.yml"};
  for (const auto& upload : layout.uploads) claimed.insert(upload.entry);
  for (const auto& entry : entries_of(folder)) {
    if (claimed.contains(entry)) continue;
    const std::string name = name_of(entry);
    if (is_archive_name(name) && !is_folder(entry)) {
      layout.uploads.push_back({entry, without_archive_extension(name)});
    } else if (is_folder(entry) || fs::is_symlink(entry)) {
      layout.uploads.push_back({entry, name});
    } else {
      notes.push_back(one_line(name) + " was ignored: it is no student's folder or archive.");
    }
  }
}

/// Depends on this student alone. A name that is already safe is kept; any other gets "--" and a
/// tag, because simplifying may have made it equal to someone else's.
std::string folder_for(const Upload& upload) {
  const std::string& name = upload.name;
  const bool is_safe =
      !name.empty() && name.size() <= 60 && name[0] != '-' && !contains(name, "--") &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == name.npos;
  if (is_safe && upload.id.empty() && upload.key.empty()) return name;
  const std::string slug = joined(words_of(ascii_spelling(name)), "-").substr(0, 60);
  const bool id_suffices = is_number(upload.id) && upload.id.size() <= 20 && upload.key.empty();
  const std::string digest = Digest().add(name).add(upload.id).add(upload.key).text();
  return (slug.empty() ? "student" : slug) + "--" + (id_suffices ? upload.id : digest.substr(0, 8));
}

/// The file under the name that the student gave it.
fs::path restored(const Upload& upload, const fs::path& workspace) {
  const bool is_usable = upload.own_name != "." && upload.own_name != "..";
  if (upload.own_name.empty() || !is_usable) return upload.entry;
  const fs::path file = make_unique_folder(workspace, "file-") / upload.own_name;
  std::error_code other_disk;
  fs::create_hard_link(upload.entry, file, other_disk);
  if (other_disk) fs::copy_file(upload.entry, file);
  return file;
}

void add_files(Student& student, const Upload& upload, const Unpacked& unpacked,
               const fs::path& workspace) {
  const auto failure = unpacked.failures.lower_bound(upload.entry);
  if (failure != unpacked.failures.end() && is_within(failure->first, upload.entry)) {
    student.problem = failure->second;
    return;
  }
  const std::string name = one_line(name_of(upload.entry));
  try {
    const auto status = fs::symlink_status(upload.entry);
    if (fs::is_directory(status) || fs::is_regular_file(status)) {
      student.parts.push_back(restored(upload, workspace));
    } else {
      student.problem = name + (fs::exists(status) ? " is a link or a special file"
                                                   : " is missing from the export");
    }
  } catch (const fs::filesystem_error& error) {
    student.problem = name + " cannot be copied: " + error.code().message();
  }
}

std::vector<Student> students_of(const std::vector<Upload>& uploads, const Unpacked& unpacked,
                                 const fs::path& workspace) {
  std::map<std::tuple<std::string, std::string, std::string>, Student> by_identity;
  for (const auto& upload : uploads) {
    Student& student = by_identity[{upload.name, upload.id, upload.key}];
    student.folder = folder_for(upload);
    student.name = one_line(upload.name);
    student.id = one_line(upload.id);
    student.late = student.late || upload.late;
    student.typed_text = student.typed_text || !upload.has_files;
    student.team = one_line(upload.team);
    student.email = one_line(upload.email);
    student.submitted = upload.submitted;
    student.due = upload.due;
    // Of several files in Canvas, a source is the best for a report to stand in for.
    if (!upload.feedback_name.empty() && !is_source_name(student.feedback_name))
      student.feedback_name = upload.feedback_name;
    if (upload.has_files) add_files(student, upload, unpacked, workspace);
  }
  std::vector<Student> students;
  std::set<std::string> taken;
  for (auto& [identity, student] : by_identity) {
    while (!taken.insert(student.folder).second) student.folder += "_";
    students.push_back(std::move(student));
  }
  std::sort(students.begin(), students.end(),
            [](const auto& left, const auto& right) { return left.folder < right.folder; });
  return students;
}

void note_teams(Roster& roster) {
  std::map<std::string, std::vector<std::string>> teams;
  for (const auto& student : roster.students) {
    if (!student.team.empty()) teams[student.team].push_back(student.name);
  }
  for (const auto& [team, members] : teams) {
    roster.notes.push_back(team + " has rows for " + joined(members, ", ") +
                           ". ILIAS exports no member who uploaded nothing.");
  }
}

}  // namespace

Roster read_roster(const fs::path& folder_or_archive, const fs::path& scratch,
                   const Paths& answers) {
  const std::string name = one_line(folder_or_archive.string());
  std::error_code error;
  const bool is_packed = fs::is_regular_file(folder_or_archive, error);
  if (!is_packed) std::ignore = fs::directory_iterator(folder_or_archive, error);
  if (error) throw InputError(name + ": cannot read: " + error.message());

  const fs::path root =
      is_packed ? make_unique_folder(scratch, "class-") : fs::absolute(folder_or_archive);
  const Unpacked unpacked = is_packed ? unpack_export(folder_or_archive, root) : Unpacked{};
  auto [folder, layout] = find_class(root, is_packed, answers);
  Roster roster{layout.platform, {}, unpacked.notes};
  add_unclaimed(folder, layout, roster.notes);
  roster.students = students_of(layout.uploads, unpacked, scratch);
  if (roster.platform == "ilias") note_teams(roster);
  if (roster.students.empty()) {
    throw InputError(name + ": no submissions found. Expected a folder or archive per student, " +
                     "or a Moodle, Canvas, ILIAS or Gradescope export.");
  }
  return roster;
}

}  // namespace assay
