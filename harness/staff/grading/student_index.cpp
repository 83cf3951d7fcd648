#include "staff/grading/student_index.hpp"

#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Texts = std::vector<std::string>;

Texts keys_for(const std::string& name, const Texts& ids) {
  Texts keys = spellings(name);
  for (const auto& id : ids) {
    if (id.empty()) continue;
    for (const auto& written : {id, id + ".0", "participant " + id})
      keys.push_back("id " + lowercase(written));
  }
  return keys;
}

}  // namespace

StudentIndex::StudentIndex(const std::vector<StudentRecord>& records) : records_(records) {
  for (std::size_t place = 0; place < records.size(); ++place) {
    const Student& student = records[place].student;
    const auto add = [&](Index& index, const Texts& keys) {
      for (const auto& key : keys) index[key].insert(place);
    };
    add(folders_, {student.folder, "students/" + student.folder});
    add(people_, keys_for(student.name, {student.id, student.folder, student.email}));
    add(teams_, spellings(student.team));
    for (const auto& row : records[place].rows) {
      for (const auto& ids : {row.ids, row.logins})
        add(records[place].rows.size() == 1 ? people_ : members_, keys_for(row.name, ids));
    }
  }
}

std::set<std::size_t> StudentIndex::find(const std::string& written,
                                         const std::string& place) const {
  if (folders_.contains(written)) return folders_.at(written);
  const auto found_in = [&](const Index& index) {
    Texts keys = spellings(written);
    keys.push_back("id " + lowercase(written));
    std::set<std::size_t> found;
    for (const auto& key : keys) {
      if (index.contains(key)) found.insert(index.at(key).begin(), index.at(key).end());
    }
    return found;
  };
  const auto people = found_in(people_);
  if (auto team = found_in(teams_); !team.empty() && people.size() <= 1) return team;
  if (people.size() == 1) return people;

  const std::string lead = place + ": '" + one_line(written) + "' ";
  Texts names;
  for (const std::size_t one : people) names.push_back(records_[one].student.folder);
  if (!people.empty())
    throw InputError(lead + "fits several students. Write one of: " + joined(names, ", "));
  if (const auto teams = found_in(members_); !teams.empty()) {
    throw InputError(lead + "is in a team, which has one grade. Write '" +
                     records_[*teams.begin()].student.name + "' to change it for all.");
  }
  for (const auto& record : records_) names.push_back(record.student.name);
  throw InputError(lead + "matches nobody who submitted or is on the gradebook." +
                   suggestion(written, names) + " A name or an id from grades.csv is needed.");
}

}  // namespace assay
