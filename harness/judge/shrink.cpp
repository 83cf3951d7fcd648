#include "judge/shrink.hpp"

#include <map>
#include <numeric>

namespace assay::judge {
namespace {

/// Beyond this many rounds, trying pairs costs more than it finds.
constexpr std::size_t most_rounds_for_pairs = 24;

struct Parts {
  explicit Parts(DrawRecord& record) { add(record); }

  void add(DrawRecord& record) {
    ++rounds;
    for (auto& choice : record.choices) choices.push_back(&choice);
    for (auto& repeat : record.repeats) {
      repeats.push_back(&repeat);
      for (auto& round : repeat) add(round);
    }
  }

  std::size_t rounds = 0;
  std::vector<std::uint64_t*> choices;
  std::vector<std::vector<DrawRecord>*> repeats;
};

/// 0, 1, 2, then ever closer to `value`.
std::vector<std::uint64_t> smaller_than(std::uint64_t value) {
  std::vector<std::uint64_t> values;
  for (std::uint64_t small = 0; small < 3 && small < value; ++small) values.push_back(small);
  for (const int shift : {32, 8}) {
    if (value >> shift > 2) values.push_back(value >> shift);
  }
  for (std::uint64_t gap = value / 2; gap > 0; gap /= gap > 64 ? 8 : 2) {
    if (value - gap > 2) values.push_back(value - gap);
  }
  return values;
}

void drop_runs(const Parts& parts, std::vector<Edit>& edits) {
  for (std::size_t repeat = 0; repeat < parts.repeats.size(); ++repeat) {
    const std::size_t rounds = parts.repeats[repeat]->size();
    for (std::size_t length = rounds; length > 0; length /= 2) {
      for (std::size_t end = rounds; end >= length; end -= length) {
        std::vector<std::size_t> dropped(length);
        std::iota(dropped.begin(), dropped.end(), end - length);
        edits.push_back({.repeat = repeat, .dropped_rounds = dropped});
      }
    }
  }
}

void lower_choices(const Parts& parts, std::vector<Edit>& edits) {
  for (std::size_t choice = 0; choice < parts.choices.size(); ++choice) {
    for (const auto value : smaller_than(*parts.choices[choice])) {
      edits.push_back({.new_choices = {{choice, value}}});
    }
  }
}

/// A key that is inserted and later erased can only shrink in both places at once.
void lower_equal_choices(const Parts& parts, std::vector<Edit>& edits) {
  std::map<std::uint64_t, std::vector<std::size_t>> places;
  for (std::size_t choice = 0; choice < parts.choices.size(); ++choice) {
    places[*parts.choices[choice]].push_back(choice);
  }
  for (const auto& [value, choices] : places) {
    if (choices.size() < 2) continue;
    for (const auto lower : smaller_than(value)) {
      Edit& edit = edits.emplace_back();
      for (const auto choice : choices) edit.new_choices.emplace_back(choice, lower);
    }
  }
}

/// Some rounds cannot be dropped alone without losing the failure. So this also tries to drop two
/// at once, such as a push and its pop, and to drop one while it lowers a number, such as a queue's
/// capacity.
void drop_with_partner(const Parts& parts, const DrawRecord& record, std::vector<Edit>& edits) {
  for (std::size_t repeat = 0; repeat < parts.repeats.size(); ++repeat) {
    const std::size_t rounds = parts.repeats[repeat]->size();
    for (std::size_t first = 0; first < rounds && rounds <= most_rounds_for_pairs; ++first) {
      for (std::size_t choice = 0; choice < record.choices.size(); ++choice) {
        if (record.choices[choice] == 0) continue;
        edits.push_back({{{choice, record.choices[choice] - 1}}, repeat, {first}});
      }
      for (std::size_t second = first + 1; second < rounds; ++second) {
        edits.push_back({.repeat = repeat, .dropped_rounds = {first, second}});
      }
    }
  }
}

}  // namespace

std::vector<Edit> edits_for(DrawRecord record) {
  const Parts parts(record);
  std::vector<Edit> edits;
  drop_runs(parts, edits);
  lower_equal_choices(parts, edits);
  lower_choices(parts, edits);
  drop_with_partner(parts, record, edits);
  return edits;
}

DrawRecord edited(DrawRecord record, const Edit& edit) {
  const Parts parts(record);
  for (const auto& [choice, value] : edit.new_choices) *parts.choices[choice] = value;
  for (auto round = edit.dropped_rounds.rbegin(); round != edit.dropped_rounds.rend(); ++round) {
    auto& rounds = *parts.repeats[edit.repeat];
    rounds.erase(rounds.begin() + static_cast<std::ptrdiff_t>(*round));
  }
  return record;
}

std::vector<std::uint64_t> complexity(DrawRecord record) {
  const Parts parts(record);
  std::vector<std::uint64_t> key{parts.rounds, parts.choices.size()};
  for (const auto* choice : parts.choices) key.push_back(*choice);
  for (const auto* repeat : parts.repeats) key.push_back(repeat->size());
  return key;
}

}  // namespace assay::judge
