#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include <algorithm>
#include <optional>

#include "quicksort.hpp"
#include "rigged_random.hpp"
#include "trials.hpp"

/// Makes elements, and watches the comparisons between them. It is global because Element names it
/// as a friend.
struct Referee {
  static inline Referee* current = nullptr;

  explicit Referee(const trials::Values& values) : n(values.size()), elements(n) {
    start_from(values);
    current = this;
  }
  ~Referee() { current = nullptr; }

  void start_from(const trials::Values& values) {
    for (std::size_t i = 0; i < n; ++i) {
      elements[i].value_ = values[i];
      elements[i].origin_ = static_cast<int>(i);
    }
  }

  /// `sort` returns whether it finished.
  template <class Sort>
  trials::Run watch(Sort sort) {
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
    if (n <= 200 || run.pair_count <= 2) {
      run.pairs.emplace_back(std::minmax(one.value_, other.value_));
    }
  }

  std::size_t n;
  std::vector<Element> elements;
  std::vector<std::uint64_t> compared;  // a bit for each pair
  trials::Run run;
};

namespace trials::helpers {

/// Elements with these values, to pass to a sort directly.
inline std::vector<Element> elements_of(const Values& values) { return Referee(values).elements; }

/// A RiggedRandom that notes only the ranges of the draws before the first comparison.
class RiggedPivots : public RiggedRandom {
 public:
  using RiggedRandom::RiggedRandom;

 protected:
  void note_range(std::uint64_t most) override {
    if (Referee::current->run.comparisons == 0) RiggedRandom::note_range(most);
  }
};

/// Calls quicksort. The result has the new order and the comparisons.
inline Run watch_quicksort(const Values& values, Random& random) {
  Referee referee(values);
  return referee.watch([&] {
    quicksort(referee.elements, random);
    return true;
  });
}

/// Calls try_quicksort. The result has its answer, the new order and the comparisons.
inline Run watch_try_quicksort(const Values& values, Random& random, std::uint64_t budget) {
  Referee referee(values);
  return referee.watch([&] { return try_quicksort(referee.elements, random, budget); });
}

/// For each call of quicksort, or of try_quicksort if there is a budget, a number that has bit
/// i·n + j set if it compared the indices i < j. For up to 8 values.
inline std::vector<std::uint64_t> compared_pairs(
    const Values& values, Random& random, std::size_t times,
    std::optional<std::uint64_t> budget = std::nullopt) {
  // The runs share one Referee, since allocating would take longer than sorting.
  Referee referee(values);
  std::vector<std::uint64_t> sets(times);
  for (std::uint64_t& set : sets) {
    referee.start_from(values);
    referee.compared.assign(1, 0);
    referee.run.pairs.clear();
    if (budget) {
      try_quicksort(referee.elements, random, *budget);
    } else {
      quicksort(referee.elements, random);
    }
    set = referee.compared.front();
  }
  return sets;
}

/// The largest possible value of each rigged draw that quicksort makes before it compares.
inline std::vector<std::uint64_t> ranges_of_draws(const Values& values, bool highest) {
  Referee referee(values);
  RiggedPivots random(values.size() + 1, highest);
  quicksort(referee.elements, random);
  return random.ranges;
}

/// Calls sort_with_restarts on n elements, with an attempt that fails so often and then sorts.
inline Restarts restart_after_failures(std::size_t n, std::size_t failures) {
  Values descending(n);
  for (std::size_t i = 0; i < n; ++i) descending[i] = static_cast<int>(n - i);
  Referee referee(descending);
  const std::vector<Element> sorted(referee.elements.rbegin(), referee.elements.rend());
  Random random(1);
  Restarts seen;
  sort_with_restarts(referee.elements, random,
                     [&](std::span<Element> elements, Random& source, std::uint64_t budget) {
                       seen.budgets.push_back(budget);
                       seen.first_draws.push_back(source.bits());
                       seen.got_all_elements &= elements.size() == n;
                       if (seen.budgets.size() <= failures) return false;
                       std::copy_n(sorted.begin(), std::min(n, elements.size()), elements.begin());
                       return true;
                     });
  seen.sorted = referee.elements == sorted;
  return seen;
}

/// Calls sort_with_restarts with try_quicksort, and gives one Run per attempt. In the first
/// `rigged` attempts, the first draws are all 0.
inline std::vector<Run> watch_restarts(const Values& values, std::uint64_t seed,
                                       std::size_t rigged) {
  Referee referee(values);
  Random random(seed);
  std::vector<Run> runs;
  const Attempt attempt = [&](std::span<Element> elements, Random& source, std::uint64_t budget) {
    RiggedPivots zeros(values.size(), false, seed + runs.size() + 1);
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

}  // namespace trials::helpers
