#include "staff/roster/sheet.hpp"

#include <algorithm>

#include "staff/intake/names.hpp"
#include "support/decimal.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr auto absent = std::string::npos;
using Rows = std::vector<CsvRow>;
using Texts = std::vector<std::string>;

/// Trimmed, and without the ="..." with which some exports protect leading zeros.
std::string cell(const CsvRow& row, std::size_t column) {
  if (column >= row.size()) return "";
  const std::string text(trimmed(replaced(row[column].value, "\u00A0", " ")));
  const bool is_guarded = text.size() > 2 && text.starts_with("=\"") && text.ends_with('"');
  return is_guarded ? text.substr(2, text.size() - 3) : text;
}

/// Ignores case, spacing and punctuation, since they vary between releases.
std::size_t column_of(const CsvRow& header, const Texts& titles) {
  for (const auto& title : titles) {
    for (std::size_t column = 0; column < header.size(); ++column) {
      const std::string letters = joined(words_of(cell(header, column)), "");
      if (!letters.empty() && letters == joined(words_of(title), "")) return column;
    }
  }
  return absent;
}

void add_cells(Texts& texts, const CsvRow& header, const CsvRow& row, const Texts& titles) {
  for (const auto& title : titles) {
    const std::string text = cell(row, column_of(header, {title}));
    if (!text.empty()) texts.push_back(text);
  }
}

double maximum_from(const std::string& text) {
  std::string digits = replaced(text, " ", "");
  const auto mark = digits.find_last_of(".,");
  if (mark != absent) {
    if (digits.size() - mark == 4 && digits.find_first_of(".,") == mark) {
      throw InputError("the maximum '" + one_line(text) +
                       "' could mean thousands or decimals. Write it with two decimals.");
    }
    std::string whole = digits.substr(0, mark);
    std::erase(whole, digits[mark] == '.' ? ',' : '.');
    digits = whole + "." + digits.substr(mark + 1);
  }
  const double maximum = decimal_in(digits).value_or(0);
  if (!(maximum > 0 && maximum < 1e9)) {
    throw InputError("the maximum grade '" + one_line(text) + "' is not a positive number");
  }
  return maximum;
}

SheetRow student_in(const CsvRow& header, const CsvRow& row, std::size_t grade) {
  SheetRow student;
  add_cells(student.logins, header, row,
            {"Email address", "E-Mail-Adresse", "Username", "Anmeldename", "SIS Login ID"});
  for (const auto& login : Texts(student.logins)) student.logins.push_back(split(login, '@')[0]);
  student.missing_cells = grade < row.size() ? 0 : grade + 1 - row.size();
  student.grade = grade < row.size() ? row[grade] : CsvCell{"", row.back().end, row.back().end};
  return student;
}

/// Canvas heads each assignment's column "<title> (<id>)".
std::size_t canvas_column(const CsvRow& header, const std::string& wanted) {
  Texts assignments;
  std::vector<std::size_t> matches;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::string title = cell(header, column);
    const auto open = title.rfind('(');
    const bool has_id = open != absent && title.ends_with(')') &&
                        is_number(title.substr(open + 1, title.size() - open - 2));
    if (has_id) assignments.push_back("'" + one_line(title) + "'");
    const bool is_named =
        lowercase(title) == lowercase(wanted) ||
        (has_id && lowercase(trimmed(title.substr(0, open))) == lowercase(wanted));
    if (wanted.empty() ? has_id : is_named) matches.push_back(column);
  }
  if (matches.size() == 1) return matches[0];
  throw InputError((wanted.empty() ? "cannot tell which column to fill"
                                   : "no single column is called '" + one_line(wanted) + "'") +
                   ". Name one with --column. Assignments: " +
                   (assignments.empty() ? "none" : joined(assignments, ", ")));
}

std::vector<SheetRow> canvas_rows(const CsvRow& header, const Rows& rows,
                                  const std::string& column) {
  const std::size_t id = column_of(header, {"ID"});
  if (id == absent || column_of(header, {"Student", "LastName"}) == absent) return {};
  const std::size_t grade = canvas_column(header, column);
  std::optional<double> maximum;
  std::vector<SheetRow> students;
  for (const auto& row : rows) {
    Texts names;
    add_cells(names, header, row, {"Student", "LastName", "FirstName"});
    // The label is translated, but no other row above the students has a number and no id.
    const bool is_labelled = contains(lowercase(joined(names, "")), "points possible");
    const bool has_points = students.empty() && is_number(cell(row, grade).substr(0, 1));
    if (cell(row, id).empty() ? is_labelled || has_points : is_labelled && students.empty()) {
      if (cell(row, grade).find_first_not_of("0., ") != absent)
        maximum = maximum_from(cell(row, grade));
      continue;
    }
    SheetRow student = student_in(header, row, grade);
    student.name = joined(names, ", ");
    student.takes_excuse = true;
    add_cells(student.ids, header, row, {"ID", "SIS User ID"});
    for (auto& text : student.ids) {
      if (text.ends_with(".0")) text.resize(text.size() - 2);  // ids that passed through a float
    }
    if (!student.ids.empty() && cell(row, id) != cell(header, id)) students.push_back(student);
  }
  for (auto& student : students) student.maximum = maximum;
  return students;
}

void add_moodle_details(SheetRow& student, const CsvRow& header, const CsvRow& row,
                        std::size_t grade) {
  add_cells(student.groups, header, row, {"Group", "Gruppe", "Groupe", "Grupo", "Gruppo", "Groep"});
  student.has_group_column = !student.groups.empty();
  const bool is_known_language = column_of(header, {"Grade", "Bewertung"}) != absent;
  if (student.groups.empty() && !is_known_language && grade > 0)
    student.groups = {cell(row, grade - 1)};
  student.status = cell(row, column_of(header, {"Status"}));
  student.submitted =
      cell(row, column_of(header, {"Last modified (submission)", "Zuletzt geändert (Abgabe)"}));
  student.due = cell(row, column_of(header, {"Due date", "Fälligkeitsdatum", "Abgabetermin"}));
  const std::string changeable = lowercase(
      cell(row, column_of(header, {"Grade can be changed", "Bewertung kann geändert werden"})));
  student.locked = changeable == "no" || changeable == "nein";
  const std::size_t feedback =
      column_of(header, {"Feedback comments", "Feedback als Kommentar", "Feedback"});
  if (feedback > grade && feedback < row.size()) student.feedback = row[feedback];
}

/// In other languages than English and German, the columns are found by Moodle's order: identifier
/// and name first, and the maximum right after the grade.
std::vector<SheetRow> moodle_rows(const CsvRow& header, const Rows& rows,
                                  const std::string& column) {
  const std::size_t grade =
      column_of(header, column.empty() ? Texts{"Grade", "Bewertung"} : Texts{column});
  if (grade == absent || header.size() < 3) return {};
  std::size_t id = column_of(header, {"Identifier", "ID", "Kennung"});
  std::size_t name = column_of(header, {"Full name", "Vollständiger Name"});
  std::size_t maximum = column_of(header, {"Maximum Grade", "Bestwertung", "Maximale Bewertung"});
  if (maximum == absent && name == absent && !column.empty()) name = 1;
  if (maximum == absent && column.empty()) throw InputError("it has no column 'Maximum Grade'");
  if (maximum == absent) maximum = grade + 1;
  if (id == absent) id = 0;
  std::vector<SheetRow> students;
  for (const auto& row : rows) {
    const std::string identifier = cell(row, id);
    const std::size_t digits = identifier.find_last_not_of("0123456789") + 1;
    if (digits == identifier.size()) continue;
    SheetRow student = student_in(header, row, grade);
    student.name = cell(row, name);
    student.ids = {identifier.substr(digits)};
    add_cells(student.ids, header, row, {"ID number", "ID-Nummer", "Matrikelnummer"});
    add_moodle_details(student, header, row, grade);
    student.maximum = maximum_from(cell(row, maximum));
    students.push_back(student);
    if (student.maximum != students[0].maximum) {
      throw InputError("'" + one_line(cell(header, maximum)) + "' should hold one maximum grade");
    }
  }
  return students;
}

/// The mark in the first cell that looks like "10,00", as a sheet's maxima do.
char decimal_mark_in(const Rows& rows) {
  for (const auto& row : rows) {
    for (const auto& one : row) {
      for (const char mark : {',', '.'}) {
        const Texts parts = split(trimmed(one.value), mark);
        if (parts.size() == 2 && is_number(parts[0]) && is_number(parts[1])) return mark;
      }
    }
  }
  return '.';
}

}  // namespace

std::string SheetRow::label() const { return one_line(trimmed(name + " (" + ids.front() + ")")); }

bool SheetRow::is_excused() const { return lowercase(trimmed(grade.value)) == "ex"; }

Sheet read_sheet(std::string_view text, const std::string& column) {
  const std::string wanted(trimmed(column));
  for (const char separator : {',', ';', '\t', '|', ':'}) {
    Rows rows = read_csv(text, separator);
    // A title or a "sep=;" line may stand above the header.
    for (int above = 0; above < 10 && !rows.empty(); ++above) {
      const CsvRow header = rows.front();
      rows.erase(rows.begin());
      auto students = canvas_rows(header, rows, wanted);
      if (students.empty()) students = moodle_rows(header, rows, wanted);
      if (!students.empty()) return {separator, decimal_mark_in(rows), students};
    }
  }
  if (!wanted.empty())
    throw InputError("found no students under a column '" + one_line(wanted) + "'");
  throw InputError(
      "found no students of a Moodle worksheet or Canvas gradebook in CSV. If its headers are "
      "neither English nor German, name the grade's column with --column.");
}

}  // namespace assay
