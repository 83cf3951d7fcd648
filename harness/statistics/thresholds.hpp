#pragma once

#include <cstdint>
#include <optional>
#include <vector>

// The ranges that a correct solution's measurements leave only with `alarm_chance`. That is a bound
// for shares and an approximation otherwise; docs/statistics.md says how close it is.
namespace assay {

inline constexpr double false_failure_budget = 1e-6;  ///< per exercise and run
inline constexpr int most_comparisons = 100;          ///< per exercise; the judge enforces it
inline constexpr double alarm_chance = false_failure_budget / most_comparisons;

struct Summary {
  double count = 0;
  double mean = 0;
  double deviation = 0;
  double skewness = 0;
  std::optional<double> excess_kurtosis{};  ///< 0 for a normal law; older recordings lack it

  double standard_error() const;
  bool is_constant() const;  ///< apart from rounding
};

Summary summarize(const std::vector<double>& samples);

/// Whether a recording is large enough for `range_of_mean` with this margin.
bool can_carry_thresholds(const Summary& recording, double margin);

/// The size to which a recording with one summary per quantity should grow next. That is its
/// present size once it is large enough, and also once more samples would take too long.
std::size_t next_recording_size(const std::vector<Summary>& recording);

struct Range {
  double lowest;
  double highest;
};

/// For the mean of `samples` values from a law like `law`, whose mean may differ by the share
/// `margin`. `law.count` is the number of samples that `law` was estimated from, 0 if it is exact.
Range range_of_mean(const Summary& law, double samples, double margin);

/// The same for these samples. A constant recording may have missed a rare event, so the range then
/// extends to their mean if no more of them are off than such an event explains.
Range range_for_samples(const Summary& law, const std::vector<double>& samples, double margin);

/// For a law of which only the mean and the deviation are stated. Its skewness may be from -2 to 2.
Range range_of_stated_mean(double mean, double deviation, double samples, double margin);

/// Whether the `first` of `samples` values already add up to more than all of them may. With costs
/// and rates, which are never negative, the rest then cannot change the verdict.
bool is_already_too_high(const Summary& first, double samples, const Summary& law, double margin);

/// For the number of hits in `tries`, where the chance may differ by the share `margin`.
Range range_of_hits(std::uint64_t tries, double chance, double margin);

struct ChiSquare {
  double statistic;
  double freedom;
  double highest;
};

/// Pools neighbouring cells until each expects 50 draws. Throws std::logic_error if that leaves
/// fewer than two.
ChiSquare chi_square(const std::vector<std::uint64_t>& observed,
                     const std::vector<double>& weights);

}  // namespace assay
