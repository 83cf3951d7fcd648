#include "judge/draw_record.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

namespace assay::judge {

std::uint64_t Odometer::choose(std::uint64_t most) {
  if (next_ == wheels_.size()) wheels_.push_back({0, most});
  return wheels_[next_++].choice;
}

bool Odometer::advance() {
  next_ = 0;
  while (!wheels_.empty() && wheels_.back().choice == wheels_.back().most) wheels_.pop_back();
  if (wheels_.empty()) return false;
  ++wheels_.back().choice;
  return true;
}

RecordingDraw::RecordingDraw(std::uint64_t seed, int size)
    : random_(std::in_place, seed), size_(size) {}

template <class Fresh>
std::uint64_t RecordingDraw::choose(std::uint64_t most, Fresh fresh) {
  const std::size_t position = target_->choices.size();
  std::uint64_t choice = 0;
  if (random_) {
    choice = fresh(*random_);
  } else if (odometer_ != nullptr) {
    choice = odometer_->choose(most);
  } else if (position < source_->choices.size()) {
    choice = source_->choices[position];
  }
  return target_->choices.emplace_back(std::min(choice, most));
}

std::uint64_t RecordingDraw::up_to(std::uint64_t most) {
  return choose(most, [most](Random& random) -> std::uint64_t {
    const std::uint64_t style = random.below(10);
    const std::uint64_t near = std::min(most, random.below(2));
    if (style == 0) return near;
    if (style == 1) return most - near;
    if (style > 3 || most == 0) return random.between(0, most);
    return random.between(0, most >> random.below(std::bit_width(most)));
  });
}

std::size_t RecordingDraw::index(std::size_t count) {
  if (count == 0) throw std::logic_error("the check draws one of no options");
  return choose(count - 1, [count](Random& random) { return random.below(count); });
}

std::size_t RecordingDraw::weighted(std::initializer_list<double> weights) {
  std::uint64_t choice = choose(weights.size() - 1, [weights](Random& random) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    double rest = total * static_cast<double>(random.bits() >> 11) * 0x1p-53;
    std::uint64_t option = 0;
    while (option < weights.size() && (rest -= weights.begin()[option]) >= 0) ++option;
    return option;
  });
  // Shrinking must not reach an option that the check has ruled out.
  for (std::size_t tried = 0; tried < weights.size() && weights.begin()[choice] <= 0; ++tried) {
    choice = (choice + 1) % weights.size();
  }
  return target_->choices.back() = choice;
}

std::uint64_t RecordingDraw::bits() {
  return choose(~std::uint64_t{0}, [](Random& random) { return random.bits(); });
}

void RecordingDraw::repeat(std::size_t least, std::size_t most, const std::function<void()>& body) {
  static const DrawRecord blank;
  static const std::vector<DrawRecord> no_rounds;
  const DrawRecord* const outer_source = source_;
  DrawRecord* const outer_target = target_;
  const std::size_t position = target_->repeats.size();
  const bool replays = !random_ && odometer_ == nullptr;
  const auto& earlier =
      replays && position < source_->repeats.size() ? source_->repeats[position] : no_rounds;
  std::size_t rounds = std::clamp(earlier.size(), least, most);
  if (random_) rounds += random_->between(0, ((most - least) * size_ + 99) / 100);
  if (odometer_ != nullptr) rounds += odometer_->choose(most - least);
  outer_target->repeats.emplace_back();
  for (std::size_t round = 0; round < rounds; ++round) {
    source_ = round < earlier.size() ? &earlier[round] : &blank;
    target_ = &outer_target->repeats[position].emplace_back();
    body();
  }
  source_ = outer_source;
  target_ = outer_target;
}

}  // namespace assay::judge
