#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "assay/statistics.hpp"
#include "judge/running_check.hpp"
#include "results/figures.hpp"
#include "support/error.hpp"

namespace assay {
namespace {

using judge::RunningCheck;

void spend_one_comparison() {
  if (++RunningCheck::current().state.comparisons <= most_comparisons) return;
  throw std::logic_error(text("the false-failure budget allows an exercise ", most_comparisons,
                              " statistical comparisons"));
}

double theory_of(const Quantity& quantity) {
  if (!quantity.theory) throw std::logic_error("'" + quantity.label + "' needs its .theory");
  return *quantity.theory;
}

void note_likely_cause(const Quantity& quantity, const Measurement& row) {
  const auto distance = [&](const Lookalike& other) { return std::abs(other.value - row.value); };
  const auto& others = quantity.lookalikes;
  const auto nearest = std::min_element(
      others.begin(), others.end(), [&](auto& a, auto& b) { return distance(a) < distance(b); });
  if (nearest == others.end()) return;
  const double noise = std::min(4 * row.error.value_or(0), 0.25 * std::abs(nearest->value));
  if (distance(*nearest) > 0.05 * std::abs(nearest->value) + noise) return;
  RunningCheck::current().causes.push_back(text(row.label, ": that is what ", nearest->name,
                                                " gives (", figure(nearest->value), "). ",
                                                nearest->question));
}

void add_row(const Quantity& quantity, Measurement row, Range range) {
  row.label = quantity.label;
  row.unit = quantity.unit;
  row.theory = quantity.theory;
  if (quantity.side != Side::at_most) row.lowest = range.lowest;
  if (quantity.side != Side::at_least) row.highest = range.highest;
  // A solution can return anything, and a results file holds only finite numbers.
  expect(std::isfinite(row.value) && std::isfinite(row.error.value_or(0)), quantity.label,
         ": not a number");
  row.passed =
      row.value >= row.lowest.value_or(row.value) && row.value <= row.highest.value_or(row.value);
  if (!row.passed) note_likely_cause(quantity, row);
  RunningCheck::current().measurements.push_back(row);
}

using Sampler = std::function<std::vector<double>(Random&)>;

/// Independent samples, with a column for each quantity.
class Samples {
 public:
  Samples(std::size_t quantities, const Sampler& sample) : columns_(quantities), sample_(sample) {}

  void extend_to(std::size_t count) {
    for (; taken_ < count; ++taken_) {
      Random random(seeded_random().bits());
      const auto values = sample_(random);
      if (values.size() != columns_.size())
        throw std::logic_error("a sample needs one value per quantity");
      for (std::size_t index = 0; index < values.size(); ++index)
        columns_[index].push_back(values[index]);
    }
  }

  std::size_t size() const { return taken_; }
  const std::vector<double>& values(std::size_t quantity) const { return columns_[quantity]; }
  Summary summary(std::size_t quantity) const { return summarize(columns_[quantity]); }

  std::vector<Summary> summaries() const {
    std::vector<Summary> all;
    for (const auto& column : columns_) all.push_back(summarize(column));
    return all;
  }

 private:
  std::vector<std::vector<double>> columns_;
  const Sampler& sample_;
  std::size_t taken_ = 0;
};

auto& recorded_samples() {
  RunningCheck& check = RunningCheck::current();
  return check.state.samples[check.entry.check.name];
}

/// The reference is sampled once, so it can be sampled well.
void record(const std::vector<Quantity>& quantities, std::size_t count, Samples& samples) {
  for (std::size_t size = std::max<std::size_t>(8 * count, 200); size > samples.size();
       size = next_recording_size(samples.summaries()))
    samples.extend_to(size);
  for (std::size_t index = 0; index < quantities.size(); ++index) {
    const std::string& label = quantities[index].label;
    const Summary summary = samples.summary(index);
    if (!can_carry_thresholds(summary, quantities[index].margin)) {
      throw std::logic_error(text(
          "rare values decide the mean of '", label, "', so ", samples.size(),
          " samples of the reference give it no safe threshold. Use expect_share for the chance of "
          "a rare event, expect_at_most for a bound that always holds, or make each sample the "
          "mean of many runs."));
    }
    if (!recorded_samples().emplace(label, summary).second)
      throw std::logic_error("the label '" + label + "' is used twice");
  }
}

const Summary& reference_for(const Quantity& quantity) {
  if (recorded_samples().contains(quantity.label)) return recorded_samples()[quantity.label];
  throw GraderFault("the reference's samples for '" + quantity.label + "' were not recorded");
}

/// Whether the samples so far already fail. Stopping then saves time, since a solution that costs
/// far too much is also slow.
bool is_lost(const std::vector<Quantity>& quantities, std::size_t count, const Samples& so_far) {
  for (std::size_t index = 0; index < quantities.size(); ++index) {
    const Quantity& quantity = quantities[index];
    if (quantity.side != Side::at_least &&
        is_already_too_high(so_far.summary(index), static_cast<double>(count),
                            reference_for(quantity), quantity.margin))
      return true;
  }
  return false;
}

/// A check that ends early has too few samples for its thresholds. But a solution must not escape
/// it by being slow, so a mean that chance cannot explain still fails.
void add_rows_far_too_high(const std::vector<Quantity>& quantities, const Samples& so_far) {
  for (std::size_t index = 0; index < quantities.size() && so_far.size() > 0; ++index) {
    const Summary& reference = reference_for(quantities[index]);
    const auto& values = so_far.values(index);
    const double least = *std::min_element(values.begin(), values.end());
    const double highest =
        2 * std::abs(reference.mean) * (1 + quantities[index].margin) + 30 * reference.deviation;
    if (quantities[index].side != Side::at_least && least > highest)
      add_row(quantities[index], {.value = least, .reference = reference.mean}, {0, highest});
  }
}

}  // namespace

void expect_like_reference(const std::vector<Quantity>& quantities, std::size_t samples,
                           const Sampler& sample) {
  constexpr std::size_t fewest_samples = 8;
  const RunningCheck& check = RunningCheck::current();
  if (check.entry.kind != CheckKind::statistic || samples < fewest_samples) {
    throw std::logic_error("expect_like_reference needs an ASSAY_STATISTIC and at least 8 samples");
  }
  Samples taken(quantities.size(), sample);
  if (check.job.task == Job::Task::record) return record(quantities, samples, taken);

  try {
    taken.extend_to(fewest_samples);
    if (!is_lost(quantities, samples, taken)) taken.extend_to(samples);
  } catch (const judge::Failure& failure) {
    if (failure.by_total) add_rows_far_too_high(quantities, taken);
    throw;
  }
  for (std::size_t index = 0; index < quantities.size(); ++index) {
    const Summary own = taken.summary(index);
    const Summary& reference = reference_for(quantities[index]);
    spend_one_comparison();
    add_row(quantities[index],
            {.value = own.mean,
             .error = own.standard_error(),
             .reference = reference.mean,
             .reference_error = reference.standard_error()},
            range_for_samples(reference, taken.values(index), quantities[index].margin));
  }
}

void expect_mean(const Quantity& quantity, const std::vector<double>& samples, double deviation) {
  spend_one_comparison();
  const Summary own = summarize(samples);
  add_row(quantity, {.value = own.mean, .error = own.standard_error()},
          range_of_stated_mean(theory_of(quantity), deviation, own.count, quantity.margin));
}

void expect_share(const Quantity& quantity, std::uint64_t hits, std::uint64_t tries) {
  spend_one_comparison();
  const auto n = static_cast<double>(tries);
  const double share = static_cast<double>(hits) / n;
  const Range range = range_of_hits(tries, theory_of(quantity), quantity.margin);
  add_row(quantity, {.value = share, .error = std::sqrt(share * (1 - share) / n)},
          {range.lowest / n, range.highest / n});
}

void expect_distribution(const std::string& label, const std::vector<std::uint64_t>& observed,
                         const std::vector<double>& weights) {
  spend_one_comparison();
  for (std::size_t cell = 0; cell < observed.size(); ++cell) {
    expect(observed[cell] == 0 || weights.at(cell) > 0, label, ": outcome ", cell,
           " is impossible, but came up ", observed[cell], " times");
  }
  const ChiSquare test = chi_square(observed, weights);
  add_row({.label = label, .unit = "chi-square", .theory = test.freedom, .side = Side::at_most},
          {.value = test.statistic}, {0, test.highest});
}

void expect_between(const Quantity& quantity, double value, double least, double most) {
  add_row(quantity, {.value = value}, {least, most});
}

void expect_at_most(const Quantity& quantity, double value, double most) {
  Quantity one_sided = quantity;
  one_sided.side = Side::at_most;
  expect_between(one_sided, value, 0, most);
}

void expect_growth(const Quantity& quantity, const std::vector<std::size_t>& sizes,
                   const std::function<double(double)>& law, double slack,
                   const std::function<double(std::size_t)>& cost) {
  if (sizes.size() < 2) throw std::logic_error("growth needs at least two sizes");
  std::optional<double> constant;
  for (const std::size_t size : sizes) {
    const double value = cost(size);
    const double shape = law(static_cast<double>(size));
    if (!constant) constant = std::max(1.0, value / shape);
    Quantity at_size = quantity;
    at_size.label = text(quantity.label, ", n = ", size);
    expect_at_most(at_size, value, slack * *constant * shape);
    // Larger sizes would only turn a clear verdict on cost into a timeout.
    if (!RunningCheck::current().measurements.back().passed) return;
  }
}

}  // namespace assay
