#pragma once

#include <map>
#include <set>

#include "staff/grading/student_record.hpp"

namespace assay {

/// Finds students by what an instructor may write for them: a folder, a name, an id, an address or
/// a team.
class StudentIndex {
 public:
  explicit StudentIndex(const std::vector<StudentRecord>& records);

  /// The place of one record, or those of a team. Throws InputError with `place` and the cause.
  std::set<std::size_t> find(const std::string& written, const std::string& place) const;

 private:
  using Index = std::map<std::string, std::set<std::size_t>>;

  const std::vector<StudentRecord>& records_;
  Index folders_, people_, teams_;
  Index members_;  ///< of a team that has one record for all
};

}  // namespace assay
