#include "staff/roster/table.hpp"

#include <algorithm>
#include <cmath>

#include "course/source_code.hpp"
#include "staff/intake/names.hpp"
#include "staff/roster/csv.hpp"
#include "support/decimal.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::vector<std::string> columns_in(const CsvRow& header) {
  std::vector<std::string> columns;
  for (const auto& cell : header) columns.push_back(joined(words_of(cell.value), "_"));
  return columns;
}

/// Without what keeps a spreadsheet from reading it as a formula or a number.
std::string plain(const CsvCell& cell) {
  const std::string text(trimmed(replaced(cell.value, "\u00A0", " ")));
  if (text.size() > 2 && text.starts_with("=\"") && text.ends_with('"'))
    return text.substr(2, text.size() - 3);
  const bool is_guarded =
      text.size() > 1 && text[0] == '\'' && contains("=+-@0123456789", text.substr(1, 1));
  return is_guarded ? text.substr(1) : text;
}

TableRow row_from(const CsvRow& cells, const std::vector<std::string>& columns, std::string place) {
  TableRow row{std::move(place), {}};
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const std::string text = plain(cells[column]);
    if (text.empty()) continue;
    if (column >= columns.size()) {
      throw InputError(row.place + ": '" + one_line(text) +
                       "' stands under no column. Put a cell with a comma into quotes.");
    }
    if (!row.cells.emplace(columns[column], text).second && !columns[column].empty())
      throw InputError(row.place + ": there are two columns '" + columns[column] + "'");
  }
  return row;
}

}  // namespace

std::string TableRow::text(const std::string& column) const {
  return cells.contains(column) ? cells.at(column) : "";
}

std::optional<double> TableRow::number(const std::string& column) const {
  if (!cells.contains(column)) return std::nullopt;
  std::string digits =
      replaced(replaced(replaced(text(column), ",", "."), "\u2212", "-"), "\u2013", "-");
  if (digits.starts_with('+')) digits.erase(0, 1);
  if (const auto value = decimal_in(digits); value && std::abs(*value) < 1e6) return value;
  throw InputError(place + ": '" + one_line(text(column)) + "' under " + column +
                   " is not a number");
}

std::vector<TableRow> read_table(const fs::path& file, const std::string& key) {
  const std::string name = one_line(file.string());
  const std::string bytes = read_file(file);
  if (!other_than_text(bytes).empty())
    throw InputError(name + ": this is no text. Save it as CSV.");
  const std::string text = replaced(replaced(decode(bytes).text, "\r\n", "\n"), "\r", "\n");
  if (trimmed(text).empty()) return {};
  for (const char separator : {',', ';', '\t', '|'}) {
    const auto lines = read_csv(text, separator);
    // A title or a "sep=;" line may stand above it.
    const auto header = std::find_if(lines.begin(), lines.end(), [&](const CsvRow& line) {
      const auto columns = columns_in(line);
      return columns.size() > 1 && std::count(columns.begin(), columns.end(), key) > 0;
    });
    if (header == lines.end()) continue;
    const auto columns = columns_in(*header);
    std::vector<TableRow> rows;
    std::size_t counted = 0;
    int number = 1;
    for (auto line = header + 1; line != lines.end(); ++line) {
      number += line_at(std::string_view(text).substr(counted), line->front().begin - counted) - 1;
      counted = line->front().begin;
      TableRow row = row_from(*line, columns, name + ":" + std::to_string(number));
      if (!row.cells.empty() && columns_in(*line) != columns) rows.push_back(std::move(row));
    }
    return rows;
  }
  throw InputError(name + ":1: found no header with a column '" + key + "'");
}

}  // namespace assay
