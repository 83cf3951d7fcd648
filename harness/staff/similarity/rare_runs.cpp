#include "staff/similarity/rare_runs.hpp"

#include <algorithm>
#include <set>

#include "course/source_code.hpp"
#include "support/digest.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::size_t most_visits = 3000;  ///< to holders of runs, for one code

/// A number for each token, the same for all names and values, which a copy can change.
std::vector<std::uint64_t> shape_of(const std::string& code) {
  static const std::set<std::string> kept{"if", "else", "for", "while", "return", "new", "throw"};
  std::vector<std::uint64_t> shape;
  for (const auto& token : split(replaced(code, "\n", " "), ' ')) {
    if (token.empty()) continue;
    const bool is_free = is_word(token[0]) && !kept.contains(token);
    shape.push_back(is_free ? 1 : Digest().add(token).number());
  }
  return shape;
}

}  // namespace

RareRuns::RareRuns(const std::vector<std::string>& codes, std::size_t run_length)
    : runs_(codes.size()) {
  constexpr std::uint64_t base = 0x100000001B3;
  std::uint64_t weight_of_oldest = 1;
  for (std::size_t token = 0; token < run_length; ++token) weight_of_oldest *= base;
  for (std::size_t code = 0; code < codes.size(); ++code) {
    const auto shape = shape_of(codes[code]);
    std::uint64_t run = 0;
    for (std::size_t end = 0; end < shape.size(); ++end) {
      run = run * base + shape[end] -
            (end < run_length ? 0 : shape[end - run_length] * weight_of_oldest);
      if (end + 1 < run_length) continue;
      Holders& holders = holders_[run];
      if (!holders.empty() && holders.back() == code) continue;
      holders.push_back(code);
      runs_[code].push_back(&holders);
    }
  }
}

std::vector<std::size_t> RareRuns::likeliest_for(std::size_t code, std::size_t most) const {
  auto runs = runs_[code];
  std::stable_sort(runs.begin(), runs.end(),
                   [](auto* a, auto* b) { return a->size() < b->size(); });
  std::unordered_map<std::size_t, int> shared;
  std::size_t visits = 0;
  for (auto run = runs.begin(); run != runs.end() && visits < most_visits; ++run) {
    // Of a run that many have, the holders after this one are asked. So a large ring of copies is
    // still joined up.
    const Holders& holders = **run;
    const std::size_t own =
        std::lower_bound(holders.begin(), holders.end(), code) - holders.begin();
    for (std::size_t step = 1; step < std::min(holders.size(), 3 * most); ++step, ++visits)
      ++shared[holders[(own + step) % holders.size()]];
  }
  std::vector<std::pair<int, std::size_t>> ranked;
  for (const auto& [other, count] : shared) ranked.emplace_back(-count, other);
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::size_t> others;
  for (std::size_t rank = 0; rank < std::min(most, ranked.size()); ++rank)
    others.push_back(ranked[rank].second);
  return others;
}

}  // namespace assay
