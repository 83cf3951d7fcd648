#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "staff/roster/csv.hpp"

namespace assay {

/// A student's row in a gradebook.
struct SheetRow {
  std::string name;                 ///< "" under blind marking
  std::vector<std::string> ids;     ///< the platform's own, then the school's
  std::vector<std::string> logins;  ///< and mail addresses
  std::vector<std::string> groups;  ///< its group, or all that may be it if no column is known
  std::optional<double> maximum;    ///< none if it is not stated, or 0 as for extra credit
  CsvCell grade;
  std::size_t missing_cells = 0;  ///< how far the row stops short of the grade's column
  bool takes_excuse = false;      ///< only Canvas has a grade for that

  // Only Moodle has these.
  bool has_group_column = false;
  std::string status{};
  std::string submitted{};  ///< the time, as the site writes it
  std::string due{};        ///< the student's own, by an override
  bool locked = false;
  std::optional<CsvCell> feedback{};

  std::string label() const;
  bool is_excused() const;  ///< as Canvas writes it
};

struct Sheet {
  char separator = ',';
  char decimal_mark = '.';
  std::vector<SheetRow> rows;
};

/// Finds the students and the column to fill in a Moodle worksheet or a Canvas gradebook.
/// Throws InputError with the cause alone.
Sheet read_sheet(std::string_view text, const std::string& column);

}  // namespace assay
