#include "results/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace assay {
namespace {

std::string allowed(const Measurement& row, int digits) {
  const bool has_floor = row.lowest && (*row.lowest > 0 || !row.highest);
  const std::string lowest = figure(row.lowest.value_or(0), digits);
  if (!row.highest) return "at least " + lowest;
  return (has_floor ? lowest + " to " : "at most ") + figure(*row.highest, digits);
}

std::vector<std::string> cells_of(const Measurement& row) {
  const auto* verdict = row.passed                                ? ""
                        : row.highest && row.value > *row.highest ? "<-- too high"
                                                                  : "<-- too low";
  const int digits = digits_for(row);
  return {row.unit.empty() ? row.label : fmt::format("{} ({})", row.label, row.unit),
          estimate(row.value, row.error, digits),
          estimate(row.reference, row.reference_error, digits),
          estimate(row.theory, {}, digits),
          allowed(row, digits),
          verdict};
}

std::size_t width_of(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

std::string figure(double value, int digits) {
  if (value >= 1e-7 && value < 1e-4) {
    const int decimals = digits - 1 - static_cast<int>(std::floor(std::log10(value)));
    const std::string text = fmt::format("{:.{}f}", value, decimals);
    return text.substr(0, text.find_last_not_of('0') + 1);
  }
  const bool whole = std::abs(value) >= std::pow(10, digits) - 0.5 && std::abs(value) < 1e12;
  return whole ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value, digits);
}

int digits_for(const Measurement& row) {
  int digits = 4;
  const auto looks_equal = [&](std::optional<double> bound) {
    return bound && *bound != row.value && figure(*bound, digits) == figure(row.value, digits);
  };
  while (!row.passed && digits < 12 && (looks_equal(row.lowest) || looks_equal(row.highest))) {
    ++digits;
  }
  return digits;
}

std::string estimate(std::optional<double> value, std::optional<double> error, int digits) {
  if (!value) return "";
  const bool uncertain = error && std::isfinite(*error) && *error > 1e-12 * std::abs(*value);
  return figure(*value, digits) + (uncertain ? " ± " + figure(*error, 2) : "");
}

std::string points(double value) { return fmt::format("{:.10g}", std::round(value * 1e4) / 1e4); }

std::string allowance_of(const Measurement& row) {
  const double centre = row.reference.value_or(row.theory.value_or(0));
  const std::string range = allowed(row, 4);
  if (centre == 0 || row.unit == "chi-square")
    return row.unit.empty() ? range : range + " " + row.unit;
  std::vector<std::string> deviations;
  for (const auto& bound : {row.lowest, row.highest}) {
    if (bound)
      deviations.push_back(fmt::format("{:+.1f}%", 100 * (*bound - centre) / std::abs(centre)));
  }
  return fmt::format("{} ({} of {})", range, joined(deviations, " to "),
                     row.reference ? "the reference" : "theory");
}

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
