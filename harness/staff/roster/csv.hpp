#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace assay {

/// Knows its place in the text, so that one cell can be replaced and all else kept as it is.
struct CsvCell {
  std::string value;
  std::size_t begin = 0;
  std::size_t end = 0;
};

using CsvRow = std::vector<CsvCell>;

/// Takes LF, CRLF and CR as line ends. Every row has at least one cell.
std::vector<CsvRow> read_csv(std::string_view text, char separator);

/// Quoted if it has to be.
std::string csv_cell(std::string_view value, char separator);

/// A file that opens correctly in a spreadsheet, with no cell read as a formula.
std::string spreadsheet_csv(const std::vector<std::vector<std::string>>& rows);

}  // namespace assay
