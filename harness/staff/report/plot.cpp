#include "staff/report/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "results/figures.hpp"
#include "staff/report/axis.hpp"

namespace assay::report {
namespace {

using Number = std::optional<double>;

bool is_known(Number number) { return number && std::isfinite(*number); }

std::string passing_range(const Measurement& row, int digits) {
  const std::string lowest = is_known(row.lowest) ? figure(*row.lowest, digits) : "";
  const std::string highest = is_known(row.highest) ? figure(*row.highest, digits) : "";
  if (lowest.empty()) return highest.empty() ? "" : "up to " + highest;
  if (highest.empty()) return "from " + lowest;
  return lowest == highest ? "at " + lowest : lowest + " to " + highest;
}

std::string length(double percent) { return fmt::format("{:.2f}%", percent); }

Views mark(const Axis& axis, Number value, Number error = {}) {
  if (!is_known(value)) return {};
  const double spread = is_known(error) ? *error : 0;
  return {View{{"x", length(axis.position(*value))},
               {"from", length(axis.position(*value - spread))},
               {"to", length(axis.position(*value + spread))}}};
}

Views band(const Axis& axis, const Measurement& row) {
  if (!is_known(row.lowest) && !is_known(row.highest)) return {};
  constexpr double thinnest = 0.5;
  const double from = is_known(row.lowest) ? axis.position(*row.lowest) : 0;
  const double to = is_known(row.highest) ? axis.position(*row.highest) : 100;
  const double width = std::max(to - from, thinnest);
  return {View{{"x", length((from + to - width) / 2)}, {"width", length(width)}}};
}

View row_view(const Axis& axis, const Measurement& row) {
  const int digits = digits_for(row);
  return {{"label", row.label},
          {"passed", row.passed},
          {"value", estimate(row.value, row.error, digits)},
          {"reference", estimate(row.reference, row.reference_error, digits)},
          {"theory", estimate(row.theory, {}, digits)},
          {"range", passing_range(row, digits)},
          {"band", band(axis, row)},
          {"value_mark", mark(axis, row.value, row.error)},
          {"reference_mark", mark(axis, row.reference, row.reference_error)},
          {"theory_mark", mark(axis, row.theory)}};
}

Axis axis_for(const std::vector<Measurement>& rows) {
  std::vector<double> values;
  for (const auto& row : rows) {
    const double top = row.value + row.error.value_or(0);
    for (const Number number :
         {Number(row.value), Number(top), row.reference, row.theory, row.lowest, row.highest}) {
      if (number) values.push_back(*number);
    }
  }
  return Axis(values);
}

View plot_of(const std::vector<Measurement>& measurements) {
  const Axis axis = axis_for(measurements);
  Views rows;
  Views ticks;
  for (const auto& measurement : measurements) rows.push_back(row_view(axis, measurement));
  for (const double tick : axis.ticks()) {
    ticks.push_back({{"x", length(axis.position(tick))}, {"text", figure(tick)}});
  }
  const auto any_has = [&](Number Measurement::*field) {
    return std::any_of(measurements.begin(), measurements.end(),
                       [&](const auto& row) { return is_known(row.*field); });
  };
  return {{"unit", measurements.front().unit},
          {"logarithmic", axis.is_logarithmic()},
          {"any_error", any_has(&Measurement::error)},
          {"any_reference", any_has(&Measurement::reference)},
          {"any_theory", any_has(&Measurement::theory)},
          {"any_range", any_has(&Measurement::lowest) || any_has(&Measurement::highest)},
          {"rows", rows},
          {"ticks", ticks}};
}

}  // namespace

Views plots_of(const std::vector<Measurement>& measurements) {
  Views plots;
  for (auto rest = measurements; !rest.empty();) {
    const std::string unit = rest.front().unit;
    const auto end = std::stable_partition(rest.begin(), rest.end(),
                                           [&](const auto& row) { return row.unit == unit; });
    plots.push_back(plot_of({rest.begin(), end}));
    rest.erase(rest.begin(), end);
  }
  return plots;
}

}  // namespace assay::report
