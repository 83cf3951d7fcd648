#include "statistics/thresholds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

namespace assay {
namespace {

// Doubles are precise enough, and far quicker to compile than Boost's default of long double.
using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

constexpr double tail = alarm_chance / 2;

double upper_gamma_quantile(double shape, double chance) {
  return boost::math::gamma_q_inv(shape, chance, Policy());
}

/// In standard deviations: how much further than a normal law the long tail of a gamma law with
/// this skewness reaches.
double reach_of_skew(double skewness, double normal_reach) {
  if (skewness < 0.01) return 0;
  const double shape = 4 / (skewness * skewness);
  return (upper_gamma_quantile(shape, tail) - shape) / std::sqrt(shape) - normal_reach;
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

Summary summarize(const std::vector<double>& samples) {
  Summary summary{.count = static_cast<double>(samples.size())};
  summary.mean = std::accumulate(samples.begin(), samples.end(), 0.0) / summary.count;
  double squares = 0;
  double cubes = 0;
  for (const double sample : samples) {
    squares += std::pow(sample - summary.mean, 2);
    cubes += std::pow(sample - summary.mean, 3);
  }
  if (squares > 0) {
    summary.deviation = std::sqrt(squares / (summary.count - 1));
    summary.skewness = cubes / summary.count / std::pow(summary.deviation, 3);
  }
  return summary;
}

Range range_of_mean(const Summary& law, double samples, double margin) {
  const bool estimated = law.count > 0;
  const double normal_reach = std::sqrt(2 * upper_gamma_quantile(0.5, 2 * tail));
  const boost::math::students_t_distribution<double, Policy> t(estimated ? law.count - 1 : 1e9);
  const double reach = quantile(complement(t, tail));
  const double error = law.deviation * std::sqrt(1 / samples + (estimated ? 1 / law.count : 0));
  const double skew = law.skewness / std::sqrt(samples);
  const double below = (reach + reach_of_skew(-skew, normal_reach)) * error;
  const double above = (reach + reach_of_skew(skew, normal_reach)) * error;
  const double allowance = std::abs(law.mean) * (margin + 1e-12);
  return {law.mean - allowance - below, law.mean + allowance + above * (1 + margin)};
}

bool is_already_too_high(const Summary& first, double samples, const Summary& law, double margin) {
  // The other conditions keep a quantity with both signs from getting here by chance.
  return law.mean > 0 && samples >= 2 * first.count &&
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
