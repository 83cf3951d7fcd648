#pragma once

#include <vector>

namespace assay::report {

/// A horizontal scale that holds the given values: logarithmic if they span a wide range, with a
/// place apart for zero, and otherwise linear. Values that are not finite play no part.
class Axis {
 public:
  explicit Axis(std::vector<double> values);

  /// In percent of the width; a value beyond the scale lands on its edge.
  double position(double value) const;

  /// A few round values, ascending.
  std::vector<double> ticks() const;

  bool is_logarithmic() const { return logarithmic_; }

 private:
  std::vector<double> linear_ticks() const;
  std::vector<double> logarithmic_ticks() const;

  double low_ = 0;
  double high_ = 1;
  bool logarithmic_ = false;
  bool zero_apart_ = false;
};

}  // namespace assay::report
