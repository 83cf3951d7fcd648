#include "staff/roster/csv.hpp"

#include "support/text.hpp"

namespace assay {
namespace {

CsvCell read_cell(std::string_view text, std::size_t begin, char separator) {
  CsvCell cell{"", begin, begin};
  std::size_t& at = cell.end;
  const std::size_t first = text.find_first_not_of(' ', begin);
  bool quoted = first != std::string_view::npos && text[first] == '"';
  if (quoted) at = first + 1;
  for (; at < text.size(); ++at) {
    const char byte = text[at];
    if (!quoted && (byte == separator || byte == '\r' || byte == '\n')) break;
    if (!quoted || byte != '"') {
      cell.value += byte;
    } else if (text.substr(at + 1).starts_with('"')) {
      cell.value += text[++at];
    } else {
      quoted = false;
    }
  }
  return cell;
}

/// Puts an apostrophe wherever a formula could start. That includes the places inside a text where
/// a spreadsheet that expects another separator would begin a cell.
std::string without_formulas(std::string_view text) {
  if (text.size() > 1 && text.find_first_not_of("0123456789.", 1) == std::string_view::npos &&
      text[0] == '-') {
    return std::string(text);
  }
  std::string safe;
  bool at_start = true;
  for (const char byte : text) {
    if (at_start && contains("=+-@", {&byte, 1})) safe += '\'';
    safe += byte;
    at_start = contains(";\t\n", {&byte, 1}) || (at_start && (byte == ' ' || byte == '"'));
  }
  return safe;
}

}  // namespace

std::vector<CsvRow> read_csv(std::string_view text, char separator) {
  std::vector<CsvRow> rows;
  for (std::size_t at = 0; at < text.size();) {
    CsvRow& row = rows.emplace_back();
    do {
      row.push_back(read_cell(text, at, separator));
      at = row.back().end + 1;
    } while (at <= text.size() && text[at - 1] == separator);
    if (text.substr(at - 1).starts_with("\r\n")) ++at;
  }
  return rows;
}

std::string csv_cell(std::string_view value, char separator) {
  const bool is_plain = value.find_first_of(std::string("\"\r\n;\t") + separator) == value.npos;
  return is_plain ? std::string(value) : '"' + replaced(std::string(value), "\"", "\"\"") + '"';
}

std::string spreadsheet_csv(const std::vector<std::vector<std::string>>& rows) {
  std::string file = "\uFEFF";
  for (const auto& row : rows) {
    std::vector<std::string> cells;
    for (const auto& text : row) cells.push_back(csv_cell(without_formulas(printable(text)), ','));
    file += joined(cells, ",") + "\r\n";
  }
  return file;
}

}  // namespace assay
