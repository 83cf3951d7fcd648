#include "statistics/thresholds.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <stdexcept>

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

namespace assay {
namespace {

// Doubles are precise enough, and far quicker to compile than Boost's default of long double.
using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

constexpr double tail = alarm_chance / 2;

// Most mistakes cost too much, so a mean's upper limit gets most of the budget and is the tighter.
constexpr double high_tail = 0.9 * alarm_chance;
constexpr double low_tail = alarm_chance - high_tail;

constexpr double rounding = 1e-10;  // as a share of a mean

double upper_gamma_quantile(double shape, double chance) {
  return boost::math::gamma_q_inv(shape, chance, Policy());
}

/// In standard deviations: how far the upper tail of a gamma law with this skewness reaches. A
/// short tail counts as a normal one.
double reach(double skewness, double chance) {
  const double shape = 4 / std::pow(std::max(skewness, 0.001), 2);
  return (upper_gamma_quantile(shape, chance) - shape) / std::sqrt(shape);
}

/// Never less than a normal law's. Where it was not recorded, it is a gamma law's.
double excess_kurtosis_of(const Summary& law) {
  return std::max(0.0, law.excess_kurtosis.value_or(1.5 * law.skewness * law.skewness));
}

/// The higher the kurtosis or the skewness, the fewer of the samples decide the deviation.
bool shows_its_tail(const Summary& recording) {
  return recording.is_constant() ||
         recording.count >= std::max(100 * excess_kurtosis_of(recording),
                                     200 * recording.skewness * recording.skewness);
}

/// The distance from `law.mean` that the mean of `samples` values exceeds with `chance`, upwards
/// for `direction` 1 and downwards for -1.
double distance_by_chance(const Summary& law, double samples, double direction, double chance) {
  const double root = std::sqrt(samples);
  if (law.count == 0) return reach(direction * law.skewness / root, chance) * law.deviation / root;

  // A recording that happens to lack its law's largest values understates the mean, the deviation
  // and the skewness at once, and looks more reliable for it. So the last two are raised by amounts
  // that follow from its size, and not from its own standard errors. The kurtosis covers tails that
  // are heavier than a gamma law's. The factors are fitted by simulation; see docs/statistics.md.
  const double deviation =
      law.deviation * (1 + (12 + 2.5 * std::abs(law.skewness) * root) / law.count);
  const double skewness = direction * law.skewness + 200 / law.count;
  const double skewness_of_mean = skewness / root + excess_kurtosis_of(law) / samples;
  return reach(skewness_of_mean, chance) * deviation * std::sqrt(1 / samples + 1 / law.count);
}

/// How many of `samples` values may differ from a constant that was recorded `recorded` times. If
/// both come from one law, each odd value is as likely to be in any place. That bounds the chance
/// that all of them miss the recording, however rare they are.
double most_odd_samples(double samples, double recorded) {
  double odd = 0;
  for (double chance = 1; chance > tail; ++odd)
    chance *= (samples - odd) / (samples + recorded - odd);
  return odd - 1;
}

/// The least k in [0, tries] that satisfies `holds`, which is monotone and true at `tries`.
template <class Predicate>
double least_count(double tries, Predicate holds) {
  double low = 0;
  for (double high = tries; low < high;) {
    const double middle = std::floor((low + high) / 2);
    if (holds(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/// The least k with P(more than k hits) <= tail.
double most_hits(double tries, double chance) {
  return least_count(tries, [&](double k) {
    return boost::math::ibeta(k + 1, tries - k, std::clamp(chance, 0.0, 1.0), Policy()) <= tail;
  });
}

}  // namespace

double Summary::standard_error() const { return deviation / std::sqrt(count); }

bool Summary::is_constant() const { return deviation <= rounding * std::abs(mean); }

Summary summarize(const std::vector<double>& samples) {
  Summary summary{.count = static_cast<double>(samples.size())};
  summary.mean = std::accumulate(samples.begin(), samples.end(), 0.0) / summary.count;
  double squares = 0;
  double cubes = 0;
  double fourth_powers = 0;
  for (const double sample : samples) {
    const double offset = sample - summary.mean;
    const double square = offset * offset;
    squares += square;
    cubes += square * offset;
    fourth_powers += square * square;
  }
  if (squares > 0) {
    summary.deviation = std::sqrt(squares / (summary.count - 1));
    summary.skewness = cubes / summary.count / std::pow(summary.deviation, 3);
    summary.excess_kurtosis = fourth_powers / summary.count / std::pow(summary.deviation, 4) - 3;
  }
  return summary;
}

bool can_carry_thresholds(const Summary& recording, double margin) {
  // The furthest that any recorded sample can have been from the mean. If that is within the
  // margin, rare values cannot fail a correct solution.
  const double largest_offset = recording.deviation * std::sqrt(recording.count);
  return shows_its_tail(recording) || largest_offset <= margin * std::abs(recording.mean);
}

std::size_t next_recording_size(const std::vector<Summary>& recording) {
  constexpr std::size_t size_of_constants = 1000;
  constexpr std::size_t largest_size = 4000;
  if (recording.empty()) return 0;
  const auto size = static_cast<std::size_t>(recording.front().count);
  const auto all = [&](auto holds) {
    return std::all_of(recording.begin(), recording.end(), holds);
  };
  // The longer a constant is seen, the fewer odd samples have to be tolerated.
  if (all(std::mem_fn(&Summary::is_constant))) return std::max(size, size_of_constants);
  if (size >= largest_size || all(shows_its_tail)) return size;
  return std::min(size + size / 2, largest_size);
}

Range range_of_mean(const Summary& law, double samples, double margin) {
  const double allowance = std::abs(law.mean) * (margin + rounding);
  const double below = distance_by_chance(law, samples, -1, low_tail);
  const double above = distance_by_chance(law, samples, 1, high_tail);
  return {law.mean - allowance - below, law.mean + allowance + above * (1 + margin)};
}

Range range_for_samples(const Summary& law, const std::vector<double>& samples, double margin) {
  const Summary own = summarize(samples);
  Range range = range_of_mean(law, own.count, margin);
  if (!law.is_constant()) return range;
  const auto are_few = [&](auto is_odd) {
    return static_cast<double>(std::count_if(samples.begin(), samples.end(), is_odd)) <=
           most_odd_samples(own.count, law.count);
  };
  if (are_few([&](double sample) { return sample < range.lowest; }))
    range.lowest = std::min(range.lowest, own.mean);
  if (are_few([&](double sample) { return sample > range.highest; }))
    range.highest = std::max(range.highest, own.mean);
  return range;
}

Range range_of_stated_mean(double mean, double deviation, double samples, double margin) {
  const auto range = [&](double skewness) {
    return range_of_mean({.mean = mean, .deviation = deviation, .skewness = skewness}, samples,
                         margin);
  };
  return {range(-2).lowest, range(2).highest};
}

bool is_already_too_high(const Summary& first, double samples, const Summary& law, double margin) {
  // The other conditions keep a quantity with both signs from getting here by chance. Against a
  // constant, the number of odd samples decides too, and not their sum alone.
  return law.mean > 0 && !law.is_constant() && samples >= 2 * first.count &&
         first.mean > range_of_mean(law, first.count, margin).highest &&
         first.mean * first.count > range_of_mean(law, samples, margin).highest * samples;
}

Range range_of_hits(std::uint64_t tries, double chance, double margin) {
  const auto n = static_cast<double>(tries);
  return {n - most_hits(n, 1 - chance * (1 - margin)), most_hits(n, chance * (1 + margin))};
}

ChiSquare chi_square(const std::vector<std::uint64_t>& observed,
                     const std::vector<double>& weights) {
  constexpr double least_expected = 50;
  const double draws = std::accumulate(observed.begin(), observed.end(), 0.0);
  const double draws_per_weight = draws / std::accumulate(weights.begin(), weights.end(), 0.0);

  struct Pool {
    double observed = 0;
    double expected = 0;
  };
  std::vector<Pool> pools(1);
  double still_expected = draws;
  for (std::size_t cell = 0; cell < observed.size(); ++cell) {
    if (std::min(pools.back().expected, still_expected) + 1e-6 >= least_expected)
      pools.emplace_back();
    const double expected = weights.at(cell) * draws_per_weight;
    pools.back().observed += static_cast<double>(observed[cell]);
    pools.back().expected += expected;
    still_expected -= expected;
  }
  if (pools.size() < 2) throw std::logic_error("too few draws for a chi-square test");

  double statistic = 0;
  for (const Pool& pool : pools)
    statistic += std::pow(pool.observed - pool.expected, 2) / pool.expected;
  const auto freedom = static_cast<double>(pools.size() - 1);
  // This far out, counts have a heavier tail than the chi-square law. The factor 100 covers that.
  return {statistic, freedom, 2 * upper_gamma_quantile(freedom / 2, alarm_chance / 100)};
}

}  // namespace assay
