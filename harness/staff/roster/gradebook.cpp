#include "staff/roster/gradebook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

#include "staff/intake/names.hpp"
#include "staff/roster/sheet.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using RowSet = std::set<std::size_t>;
using Warnings = std::vector<std::string>;

struct Match {
  RowSet rows;
  std::string remark;  ///< why there is no row, or what is odd about it
};

/// Moodle escapes a group's name for HTML, and then deletes the signs that a file's name cannot
/// have.
std::string group_key(const std::string& name) {
  return joined(words_of(replaced(name, "&", "amp")), "");
}

class Directory {
 public:
  Directory(const std::vector<SheetRow>& rows, const std::vector<Grade>& grades) : rows_(rows) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      own_ids_[rows[row].ids.front()].insert(row);
      for (const auto& id : rows[row].ids) ids_[id].insert(row);
      for (const auto& spelling : spellings(rows[row].name)) names_[spelling].insert(row);
      for (const auto& login : rows[row].logins) logins_[lowercase(login)].insert(row);
      for (const auto& group : rows[row].groups) {
        groups_[group_key(group)].insert(row);
        groups_[group_key(replaced(group, "&", ""))].insert(row);
        // Before Moodle 4.1, each member has a folder "<group>-<name>".
        members_[group_key(group + " " + rows[row].name)].insert(row);
      }
    }
    has_teams_ = std::any_of(grades.begin(), grades.end(),
                             [&](auto& grade) { return groups_.contains(group_key(grade.name)); });
  }

  Match find(const Grade& grade) const {
    if (!grade.row_id.empty()) return only(rows_at(own_ids_, {grade.row_id}));
    RowSet named = rows_at(logins_, {lowercase(grade.name)});
    named.merge(rows_at(names_, spellings(grade.name)));
    // A team's id is not a participant's, though the numbers may be equal.
    const RowSet team = rows_at(groups_, {group_key(grade.name)});
    if (!team.empty() && named.empty()) return one_team(team);
    named.merge(rows_at(members_, {group_key(grade.name)}));
    if (grade.id.empty()) {
      named.merge(rows_at(ids_, {grade.name}));
      return only(named);
    }
    const RowSet numbered = rows_at(ids_, {grade.id});
    RowSet both;
    std::set_intersection(named.begin(), named.end(), numbered.begin(), numbered.end(),
                          std::inserter(both, both.end()));
    if (!both.empty()) return only(both);
    if (!named.empty()) return {{}, "the gradebook has this name under another id"};
    if (has_teams_ || rows_.front().has_group_column) return only({});
    Match match = only(numbered);
    if (!match.rows.empty() && !rows_[*match.rows.begin()].name.empty()) {
      match.remark = "matched by id alone to " + rows_[*match.rows.begin()].label();
    }
    return match;
  }

 private:
  using Index = std::map<std::string, RowSet>;

  static RowSet rows_at(const Index& index, const std::vector<std::string>& keys) {
    RowSet rows;
    for (const auto& key : keys) {
      if (index.contains(key)) rows.merge(RowSet(index.at(key)));
    }
    return rows;
  }

  static Match only(const RowSet& rows) {
    if (rows.size() == 1) return {rows, ""};
    return {{}, rows.empty() ? "not in the gradebook" : "several rows fit"};
  }

  Match one_team(const RowSet& team) const {
    const auto is_other = [&](std::size_t row) {
      return rows_[row].groups != rows_[*team.begin()].groups;
    };
    if (std::none_of(team.begin(), team.end(), is_other)) return {team, ""};
    return {{}, "several groups have this name in an export"};
  }

  const std::vector<SheetRow>& rows_;
  Index own_ids_, ids_, names_, logins_, groups_, members_;
  bool has_teams_ = false;
};

std::string label(const Grade& grade) {
  return one_line(grade.id.empty() ? grade.name : grade.name + " (" + grade.id + ")");
}

/// For each row of the sheet, the grades that claim it.
std::vector<std::vector<const Grade*>> claims_on(const Sheet& sheet,
                                                 const std::vector<Grade>& grades,
                                                 Warnings& warnings) {
  const Directory directory(sheet.rows, grades);
  std::vector<std::vector<const Grade*>> claims(sheet.rows.size());
  for (const auto& grade : grades) {
    const Match match = directory.find(grade);
    for (const auto row : match.rows) claims[row].push_back(&grade);
    if (match.remark.empty()) continue;
    warnings.push_back(label(grade) + ": " + match.remark +
                       (match.rows.empty() ? ", so no grade was entered." : "."));
  }
  return claims;
}

/// Why the row keeps its cell, or "" if it gets a grade.
std::string obstacle(const SheetRow& row, const std::vector<const Grade*>& claims) {
  if (claims.empty()) return "no submission was matched";
  if (claims.size() > 1) {
    std::vector<std::string> labels;
    for (const Grade* grade : claims) labels.push_back(label(*grade));
    return "several submissions fit (" + joined(labels, ", ") + ")";
  }
  if (claims[0]->is_excused) return row.takes_excuse && !row.is_excused() ? "" : "excused";
  if (!claims[0]->score || claims[0]->max_score <= 0) return "the submission could not be graded";
  if (claims[0]->needs_attention) return "the submission needs attention";
  if (row.locked) return "the grade is locked in Moodle";
  return row.is_excused() ? "excused" : "";
}

std::string points(const Grade& grade, const SheetRow& row, char decimal_mark) {
  if (grade.is_excused) return "EX";
  const double maximum = row.maximum.value_or(grade.max_score);
  double hundredths = std::round(std::max(0.0, *grade.score) / grade.max_score * maximum * 100);
  // Moodle silently skips a grade that rounding took above the maximum.
  if (row.maximum) hundredths = std::min(hundredths, std::floor(maximum * 100 + 1e-6));
  return replaced(fmt::format("{:.2f}", hundredths / 100), ".", {&decimal_mark, 1});
}

/// The cell is HTML. An earlier summary is replaced, and all that the instructor wrote stays.
std::string with_summary(std::string feedback, std::string summary) {
  for (const auto& [sign, text] :
       {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"[", "("}, {"]", ")"}})
    summary = replaced(summary, sign, text);
  const std::string lead = "[Assay: ";
  const auto start = feedback.find(lead);
  const auto end = feedback.find(']', start);
  if (end != std::string::npos) return feedback.replace(start, end - start, lead + summary);
  return feedback + (feedback.empty() ? "" : " ") + lead + summary + "]";
}

std::string filled(std::string_view text, const Sheet& sheet, const std::vector<Grade>& grades,
                   Warnings& warnings) {
  if (!sheet.rows.front().maximum) {
    warnings.push_back("The gradebook states no points possible, or 0, so scores are not scaled.");
  }
  const auto claims = claims_on(sheet, grades, warnings);
  std::string result;
  std::size_t copied = 0;
  for (std::size_t index = 0; index < claims.size(); ++index) {
    const SheetRow& row = sheet.rows[index];
    if (const std::string reason = obstacle(row, claims[index]); !reason.empty()) {
      warnings.push_back(row.label() + ": " + reason + ", so the cell was left as it is.");
      continue;
    }
    const std::string value = points(*claims[index][0], row, sheet.decimal_mark);
    const std::string_view before = trimmed(row.grade.value);
    if (!before.empty() && before != value) {
      warnings.push_back(row.label() + ": " + value + " replaces " + one_line(before) + ".");
    }
    result += text.substr(copied, row.grade.begin - copied);
    result.append(row.missing_cells, sheet.separator);
    const bool was_quoted = text.substr(row.grade.begin).starts_with('"');
    result += was_quoted ? '"' + value + '"' : csv_cell(value, sheet.separator);
    copied = row.grade.end;
    const Grade& grade = *claims[index][0];
    if (row.maximum && grade.score > grade.max_score)
      warnings.push_back(row.label() + ": a score above the maximum is entered as the maximum.");
    if (!row.feedback || grade.summary.empty()) continue;
    result += text.substr(copied, row.feedback->begin - copied);
    result += csv_cell(with_summary(row.feedback->value, grade.summary), sheet.separator);
    copied = row.feedback->end;
  }
  return result.append(text.substr(copied));
}

/// Calls `use` with the file's text and sheet, and adds the file's name to any error.
template <class Use>
auto with_sheet(const fs::path& file, const std::string& column, Use use) {
  const std::string bytes = read_file(file);
  const DecodedText decoded = decode(bytes);
  try {
    if (bytes.starts_with("PK\3\4")) throw InputError("this is a workbook. Save it as CSV.");
    if (encode(decoded.text, decoded.encoding) != bytes)
      throw InputError("it is not valid " + decoded.encoding.name);
    return use(decoded, read_sheet(decoded.text, column));
  } catch (const InputError& error) {
    throw InputError(one_line(file.string()) + ": " + error.what());
  }
}

}  // namespace

FilledGradebook fill_gradebook(const fs::path& sheet, const std::vector<Grade>& grades,
                               const std::string& column) {
  return with_sheet(sheet, column, [&](const DecodedText& file, const Sheet& content) {
    FilledGradebook result;
    result.bytes = encode(filled(file.text, content, grades, result.warnings), file.encoding);
    return result;
  });
}

MatchedRows rows_for(const fs::path& sheet, const std::vector<Grade>& grades,
                     const std::string& column) {
  return with_sheet(sheet, column, [&](const DecodedText& /*file*/, const Sheet& content) {
    Warnings ignored;
    const auto claims = claims_on(content, grades, ignored);
    MatchedRows rows{std::vector<std::vector<SheetRow>>(grades.size())};
    for (std::size_t row = 0; row < claims.size(); ++row) {
      if (claims[row].size() == 1)
        rows.of_each[claims[row][0] - grades.data()].push_back(content.rows[row]);
    }
    std::set<std::string> unmatched;
    for (std::size_t grade = 0; grade < grades.size(); ++grade) {
      if (!rows.of_each[grade].empty()) continue;
      for (const auto& spelling : spellings(grades[grade].name)) unmatched.insert(spelling);
    }
    for (std::size_t row = 0; row < claims.size(); ++row) {
      const auto names = spellings(content.rows[row].name);
      const auto is_unmatched = [&](const std::string& name) { return unmatched.contains(name); };
      if (claims[row].empty() && std::none_of(names.begin(), names.end(), is_unmatched))
        rows.of_nobody.push_back(content.rows[row]);
    }
    return rows;
  });
}

std::vector<std::string> spellings(const std::string& name) {
  const std::string ascii = ascii_spelling(name);
  auto words = words_of(contains(ascii, "?") ? name : ascii);
  if (words.empty()) return {};
  const std::string as_written = joined(words, "");
  if (std::any_of(words.begin(), words.end(), is_number)) return {joined(words, " ")};
  std::sort(words.begin(), words.end());
  return {as_written, joined(words, " ")};
}

}  // namespace assay
