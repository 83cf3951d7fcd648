#include "results/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace assay {
namespace {

std::string with_error(double value, const std::optional<double>& error) {
  if (!error || *error <= 1e-12 * std::abs(value)) return figure(value);
  return fmt::format("{} ± {}", figure(value),
                     *error < 10 ? fmt::format("{:.2g}", *error) : figure(std::round(*error)));
}

std::string allowed(const Measurement& row) {
  const bool has_floor = row.lowest && (*row.lowest > 0 || !row.highest);
  if (has_floor && row.highest) return figure(*row.lowest) + " to " + figure(*row.highest);
  return row.highest ? "at most " + figure(*row.highest)
                     : "at least " + figure(row.lowest.value_or(0));
}

std::vector<std::string> cells_of(const Measurement& row) {
  const auto* verdict = row.passed                                ? ""
                        : row.highest && row.value > *row.highest ? "<-- too high"
                                                                  : "<-- too low";
  return {row.unit.empty() ? row.label : fmt::format("{} ({})", row.label, row.unit),
          with_error(row.value, row.error),
          row.reference ? with_error(*row.reference, row.reference_error) : "",
          row.theory ? figure(*row.theory) : "",
          allowed(row),
          verdict};
}

std::size_t width_of(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

std::string figure(double value) {
  const bool is_large = std::abs(value) >= 1000 && std::abs(value) < 1e12;
  return is_large ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

std::string points(double value) { return fmt::format("{:.10g}", value); }

std::string table_of(const std::vector<Measurement>& measurements) {
  std::vector<std::vector<std::string>> rows{{"", "yours", "reference", "theory", "allowed", ""}};
  for (const auto& measurement : measurements) rows.push_back(cells_of(measurement));
  std::vector<std::string> lines(rows.size());
  for (std::size_t column = 0; column < rows[0].size(); ++column) {
    std::size_t width = 0;
    for (std::size_t row = 1; row < rows.size(); ++row)
      width = std::max(width, width_of(rows[row][column]));
    if (width == 0) continue;
    width = std::max(width, width_of(rows[0][column]));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      lines[row] += rows[row][column] + std::string(width + 2 - width_of(rows[row][column]), ' ');
    }
  }
  for (auto& line : lines) line.erase(line.find_last_not_of(' ') + 1);
  return joined(lines, "\n");
}

}  // namespace assay
