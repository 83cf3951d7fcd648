#include "staff/roster/layouts.hpp"

#include <algorithm>
#include <set>

#include "staff/intake/names.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Entries = std::vector<fs::path>;
using Fields = std::vector<std::string>;

std::string rejoined(const Fields& fields, std::size_t from, std::size_t to) {
  return joined({fields.begin() + from, fields.begin() + to}, "_");
}

/// Moodle's bulk upload reads the second of the fields between underscores. Whether as a person's
/// or a group's id depends on the assignment and the release, but always as in its own export.
std::string moodle_feedback_name(const Upload& upload) {
  const std::string label = joined(words_of(ascii_spelling(upload.name)), " ").substr(0, 80);
  return (label.empty() ? "participant" : label) + "_" + upload.id +
         "_assignsubmission_file_feedback.html";
}

/// Canvas gives the file the name of the student's own, so the report must be of that kind.
std::string canvas_feedback_ending(const std::string& own_name) {
  const fs::path name = lowercase(own_name);
  const std::string ending = name.extension();
  const bool is_plain = ending.size() < 8 && words_of(ending).size() == 1 &&
                        ascii_spelling(ending) == ending && !contains(ending, "_");
  return (contains(name.stem().string(), ".tar") ? ".tar" : "") + (is_plain ? ending : ".txt");
}

/// <name>_<id>_assignsubmission_<type>[_[<file>]]
std::vector<Upload> moodle_handins(const Entries& entries) {
  std::vector<Upload> uploads;
  for (const auto& entry : entries) {
    const Fields fields = split(name_of(entry), '_');
    const std::size_t mark =
        std::find(fields.begin(), fields.end(), "assignsubmission") - fields.begin();
    if (mark == 0 || mark + 1 >= fields.size()) continue;
    const bool has_id = mark >= 2 && is_number(fields[mark - 1]);
    Upload upload{entry, rejoined(fields, 0, has_id ? mark - 1 : mark)};
    if (has_id) upload.id = fields[mark - 1];
    if (!is_folder(entry)) upload.own_name = rejoined(fields, mark + 2, fields.size());
    upload.has_files = fields[mark + 1] == "file";
    if (has_id) upload.feedback_name = moodle_feedback_name(upload);
    uploads.push_back(upload);
  }
  return uploads;
}

struct CanvasReading {
  Upload upload;
  double attachment = 0;
};

/// <name>_[LATE_]<user>_<attachment>_<file>, which can be read in several ways if the name or the
/// file has numbers of its own.
std::vector<CanvasReading> canvas_readings(const fs::path& entry) {
  const Fields fields = split(name_of(entry), '_');
  std::vector<CanvasReading> readings;
  for (std::size_t user = 1; user + 1 < fields.size() && !is_folder(entry); ++user) {
    const bool anonymous =
        fields[user - 1] == "anon" && (user == 1 || (user == 2 && fields[0] == "LATE"));
    const std::string& next = fields[user + 1];
    const bool is_typed = user + 2 == fields.size() && (next == "text.html" || next == "link.html");
    const bool is_file = user + 2 < fields.size() && is_number(next);
    if (!(anonymous || is_number(fields[user])) || !(is_typed || is_file)) continue;
    Upload upload{entry, "anon_" + fields[user]};
    upload.late = anonymous ? user == 2 : user >= 2 && lowercase(fields[user - 1]) == "late";
    if (!anonymous) upload.name = rejoined(fields, 0, upload.late ? user - 1 : user);
    if (!anonymous) upload.id = fields[user];
    upload.own_name = rejoined(fields, user + 2, fields.size());
    upload.has_files = is_file;
    // Canvas's bulk upload takes the first two fields that are numbers for the user and a file of
    // theirs.
    const std::string label =
        anonymous ? "anon" : "for-" + joined(words_of(ascii_spelling(upload.name)), "-");
    if (is_file)
      upload.feedback_name = label + "_" + rejoined(fields, user, user + 2) + "_feedback" +
                             canvas_feedback_ending(upload.own_name);
    readings.push_back({upload, is_file ? std::stod(next) : 0});
    if (anonymous || upload.late) break;
  }
  return readings;
}

/// Attachments are numbered in order of upload, so those of one assignment lie close together.
std::vector<Upload> canvas_handins(const Entries& entries) {
  std::vector<double> attachments;
  for (const auto& entry : entries) {
    const auto readings = canvas_readings(entry);
    if (readings.size() == 1 && readings[0].upload.has_files) {
      attachments.push_back(readings[0].attachment);
    }
  }
  std::sort(attachments.begin(), attachments.end());
  const double usual = attachments.empty() ? 0 : attachments[attachments.size() / 2];
  std::vector<Upload> uploads;
  for (const auto& entry : entries) {
    const auto readings = canvas_readings(entry);
    if (readings.empty()) continue;
    const auto likely = std::find_if(readings.begin(), readings.end(), [&](const auto& reading) {
      return reading.attachment > usual / 4 && reading.attachment < usual * 4;
    });
    uploads.push_back(likely == readings.end() ? readings[0].upload : likely->upload);
  }
  return uploads;
}

bool has_late_ilias_file(const fs::path& folder) {
  const Entries files = entries_of(folder);
  return std::any_of(files.begin(), files.end(), [](const fs::path& file) {
    const std::string name = lowercase(name_of(file));
    return (name.starts_with("late") || name.starts_with("versp")) &&
           (contains(name, " - ") || contains(name, "_-_"));
  });
}

/// <last name>_<first name>_<login>_<id>
std::optional<Upload> ilias_member(const fs::path& entry) {
  const Fields fields = split(name_of(entry), '_');
  if (fields.size() < 4 || !is_number(fields.back()) || !is_folder(entry)) return std::nullopt;
  Upload upload{entry, rejoined(fields, 0, fields.size() - 1), fields.back()};
  if (fields.size() == 4) upload.name = fields[1] + " " + fields[0];
  upload.late = has_late_ilias_file(entry);
  return upload;
}

/// Whichever member uploaded a file, it is the whole team's.
std::vector<Upload> ilias_team(const fs::path& entry) {
  const auto words = words_of(name_of(entry));
  if (words.size() < 2 || !is_number(words.back()) || !is_folder(entry)) return {};
  std::vector<Upload> members;
  bool late = false;
  for (const auto& inner : entries_of(entry)) {
    if (const auto member = ilias_member(inner)) {
      members.push_back(*member);
      late = late || member->late;
    }
  }
  for (auto& member : members) {
    member.entry = entry;
    member.late = late;
    member.team = name_of(entry);
  }
  return members;
}

std::vector<Upload> ilias_handins(const Entries& entries) {
  std::vector<Upload> uploads;
  for (const auto& entry : entries) {
    const auto member = ilias_member(entry);
    for (const auto& upload : member ? std::vector{*member} : ilias_team(entry)) {
      uploads.push_back(upload);
    }
  }
  return uploads;
}

/// Names such as "ada_hw_2024_1" fit a platform's pattern by chance. In a true export most
/// submissions fit it, and the ids differ between students.
bool is_convincing(const std::vector<Upload>& uploads, const Entries& entries) {
  std::set<fs::path> claimed;
  std::set<std::string> ids;
  std::set<std::pair<std::string, std::string>> students;
  for (const auto& upload : uploads) {
    claimed.insert(upload.entry);
    ids.insert(upload.id.empty() ? upload.name : upload.id);
    students.emplace(upload.name, upload.id);
  }
  const std::size_t others = std::count_if(entries.begin(), entries.end(), [&](const auto& entry) {
    return !claimed.contains(entry) && (is_folder(entry) || is_archive_name(name_of(entry)));
  });
  return claimed.size() > others && ids.size() * 2 > students.size();
}

}  // namespace

Entries entries_of(const fs::path& folder) {
  Entries entries;
  std::error_code unreadable;  // reported for that student alone, when the submission is read
  for (const auto& entry : fs::directory_iterator(folder, unreadable)) {
    const std::string name = name_of(entry.path());
    const bool hidden = name.starts_with('.') && !contains(name, "_assignsubmission_");
    if (!hidden && !is_metadata(name)) entries.push_back(entry.path());
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

std::string name_of(const fs::path& entry) { return as_utf8(entry.filename().string()); }

bool is_folder(const fs::path& entry) {
  std::error_code missing;
  return fs::is_directory(fs::symlink_status(entry, missing));
}

std::optional<Layout> platform_layout(const fs::path& folder) {
  const fs::path metadata = folder / "submission_metadata.yml";
  std::error_code missing;
  if (fs::is_regular_file(fs::symlink_status(metadata, missing))) {
    return Layout{"gradescope", gradescope_handins(metadata)};
  }
  const Entries entries = entries_of(folder);
  if (auto found = moodle_handins(entries); !found.empty()) return Layout{"moodle", found};
  if (auto found = canvas_handins(entries); is_convincing(found, entries)) {
    return Layout{"canvas", found};
  }
  if (auto found = ilias_handins(entries); is_convincing(found, entries)) {
    return Layout{"ilias", found};
  }
  return std::nullopt;
}

}  // namespace assay
