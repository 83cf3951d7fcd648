#include "staff/report/axis.hpp"

#include <algorithm>
#include <cmath>

namespace assay::report {
namespace {

constexpr double margin = 5;     // percent of the width, so that marks and labels fit at the ends
constexpr double zero_gap = 12;  // between zero and the start of a logarithmic scale
constexpr double widest_linear_ratio = 12;
constexpr double rounding = 1e-9;

}  // namespace

Axis::Axis(std::vector<double> values) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  if (values.empty()) return;
  std::sort(values.begin(), values.end());
  low_ = values.front();
  high_ = values.back();

  const auto positive = std::upper_bound(values.begin(), values.end(), 0.0);
  logarithmic_ = low_ >= 0 && positive != values.end() && high_ > *positive * widest_linear_ratio;
  if (logarithmic_) {
    zero_apart_ = low_ == 0;
    low_ = *positive;
    return;
  }
  // Some room around near-equal values, so that a trifling difference looks trifling.
  const double room = std::max(std::abs(low_), std::abs(high_)) / 10;
  low_ = low_ >= 0 ? std::max(0.0, low_ - room) : low_ - room;
  high_ += room > 0 ? room : 1;
}

double Axis::position(double value) const {
  if (logarithmic_ && value <= 0) return zero_apart_ ? margin : 0;
  const auto scaled = [&](double x) { return logarithmic_ ? std::log(x) : x; };
  const double share = (scaled(value) - scaled(low_)) / (scaled(high_) - scaled(low_));
  if (std::isnan(share)) return 0;
  const double start = zero_apart_ ? margin + zero_gap : margin;
  return std::clamp(start + share * (100 - margin - start), zero_apart_ ? margin : 0, 100.0);
}

std::vector<double> Axis::ticks() const {
  return logarithmic_ ? logarithmic_ticks() : linear_ticks();
}

std::vector<double> Axis::linear_ticks() const {
  constexpr int most_steps = 5;
  const double least_step = (high_ - low_) / most_steps;
  const double decade = std::pow(10, std::floor(std::log10(least_step)));
  double step = 10 * decade;
  for (const int factor : {5, 2, 1}) {
    if (factor * decade >= least_step) step = factor * decade;
  }
  std::vector<double> ticks;
  for (int i = 0; i <= most_steps; ++i) {
    const double tick = (std::ceil(low_ / step) + i) * step;
    if (tick <= high_ + step * rounding) ticks.push_back(tick);
  }
  return ticks;
}

std::vector<double> Axis::logarithmic_ticks() const {
  const double decades = std::log10(high_) - std::log10(low_);
  const auto factors = decades < 2     ? std::vector{1, 2, 5}
                       : decades < 2.5 ? std::vector{1, 3}
                                       : std::vector{1};
  const int stride = static_cast<int>(decades / 5) + 1;
  const int first = static_cast<int>(std::floor(std::log10(low_)));
  std::vector<double> ticks;
  if (zero_apart_) ticks.push_back(0);
  for (int exponent = first; exponent <= first + decades + 1; exponent += stride) {
    for (const int factor : factors) {
      const double tick = factor * std::pow(10, exponent);
      if (tick >= low_ * (1 - rounding) && tick <= high_ * (1 + rounding)) ticks.push_back(tick);
    }
  }
  return ticks;
}

}  // namespace assay::report
