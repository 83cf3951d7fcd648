#include "trials.hpp"

#include <algorithm>
#include <ostream>

#include "assay/driver.hpp"
#include "quicksort.hpp"

using trials::Run;
using trials::Values;

/// Makes elements, and watches the comparisons between them.
struct Referee {
  static inline Referee* current = nullptr;

  explicit Referee(const Values& values) : n(values.size()), elements(n) {
    for (std::size_t i = 0; i < n; ++i) {
      elements[i].value_ = values[i];
      elements[i].origin_ = static_cast<int>(i);
    }
    current = this;
  }
  ~Referee() { current = nullptr; }

  /// `sort` returns whether it finished.
  template <class Sort>
  Run watch(Sort sort) {
    compared.assign(n * n / 64 + 1, 0);
    run = {};
    run.finished = sort();
    run.origins.reserve(n);
    for (const Element& element : elements) run.origins.push_back(element.origin_);
    return run;
  }

  void note(const Element& one, const Element& other) {
    ++run.comparisons;
    const auto low = static_cast<std::size_t>(std::min(one.origin_, other.origin_));
    const auto high = static_cast<std::size_t>(std::max(one.origin_, other.origin_));
    if (low >= high || high >= n || compared.empty()) return;
    std::uint64_t& word = compared[(low * n + high) / 64];
    const std::uint64_t bit = std::uint64_t{1} << (low * n + high) % 64;
    if ((word & bit) != 0) return;
    word |= bit;
    ++run.pair_count;
    if (n <= 64) run.pairs.emplace_back(std::minmax(one.value_, other.value_));
  }

  std::size_t n;
  std::vector<Element> elements;
  std::vector<std::uint64_t> compared;  // a bit for each pair
  Run run;
};

std::strong_ordering Element::operator<=>(const Element& other) const {
  if (Referee::current != nullptr) Referee::current->note(*this, other);
  return value_ <=> other.value_;
}

bool Element::operator==(const Element& other) const { return std::is_eq(*this <=> other); }

std::ostream& operator<<(std::ostream& out, const Element& element) {
  return out << element.value_;
}

namespace {

/// Turns fair after a while, so that a loop which rejects zeros ends.
class RiggedRandom : public Random {
 public:
  RiggedRandom(std::uint64_t seed, std::size_t zeros) : Random(seed), zeros_(zeros) {}

 protected:
  std::uint64_t draw(std::uint64_t most) override {
    if (zeros_ == 0) return Random::draw(most);
    --zeros_;
    return 0;
  }

 private:
  std::size_t zeros_;
};

Run watch_sort(const Values& values, Random& random, std::optional<std::uint64_t> budget) {
  Referee referee(values);
  return referee.watch([&] {
    if (budget) return try_quicksort(referee.elements, random, *budget);
    quicksort(referee.elements, random);
    return true;
  });
}

Run watch_seeded(const Values& values, std::uint64_t seed, std::optional<std::uint64_t> budget) {
  Random random(seed);
  return watch_sort(values, random, budget);
}

std::vector<std::uint64_t> count_pairs(const Values& values, std::size_t runs, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::uint64_t> counts;
  while (counts.size() < runs) {
    std::optional<std::uint64_t> budget;
    if (counts.size() % 2 == 1) budget = 1'000'000;
    counts.push_back(watch_sort(values, random, budget).pair_count);
  }
  return counts;
}

trials::Restarts fail_at_first(std::size_t n, std::size_t failures) {
  Referee referee{Values(n)};
  Random random(1);
  trials::Restarts seen;
  sort_with_restarts(referee.elements, random,
                     [&](std::span<Element> elements, Random& source, std::uint64_t budget) {
                       seen.budgets.push_back(budget);
                       seen.first_draws.push_back(source.bits());
                       seen.got_all_elements &= elements.size() == n;
                       return seen.budgets.size() > failures;
                     });
  seen.expected_comparisons = expected_comparisons(n);
  return seen;
}

std::vector<Run> watch_restarts(const Values& values, std::uint64_t seed, std::size_t rigged) {
  Referee referee(values);
  Random random(seed);
  std::vector<Run> runs;
  const Attempt attempt = [&](std::span<Element> elements, Random& source, std::uint64_t budget) {
    RiggedRandom zeros(source.bits(), values.size());
    Random& used = runs.size() < rigged ? zeros : source;
    runs.push_back(referee.watch([&] { return try_quicksort(elements, used, budget); }));
    // Ends a run that would restart for ever; the judge sees that it did not finish.
    return runs.back().finished || runs.size() >= 50;
  };
  sort_with_restarts(referee.elements, random, attempt);
  // The result is what the wrapper leaves, which may have worked on a copy.
  if (!runs.empty()) runs.back().origins = referee.watch([] { return true; }).origins;
  return runs;
}

}  // namespace

void assay::define_trials() {
  implement(trials::sort, [](const Values& values, std::uint64_t seed) {
    return watch_seeded(values, seed, std::nullopt);
  });
  implement(trials::try_sort, watch_seeded);
  implement(trials::expected, expected_comparisons);
  implement(trials::restart_failures, fail_at_first);
  implement(trials::restart, watch_restarts);
  implement(trials::pair_counts, count_pairs);
}
