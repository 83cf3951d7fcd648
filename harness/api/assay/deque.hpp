#pragma once

#include <deque>
#include <limits>

#include "assay/property.hpp"
#include "assay/script.hpp"

namespace assay {

enum class End { back, front };

inline End opposite(End end) { return end == End::back ? End::front : End::back; }
inline std::string shown(End end) { return end == End::back ? "back" : "front"; }

/// The trials of a double-ended queue of items.
struct DequeTrials {
  Trial<void(Item)> push_back;
  Trial<void(Item)> push_front;
  Trial<Item()> pop_front;
  Trial<Item()> pop_back;
  Trial<Item(std::size_t)> at;
  Trial<std::size_t()> size;
  Trial<bool()> empty;
};

/// Writes deque calls into a script, each with the outcome that std::deque has. A push beyond
/// `capacity` must throw std::length_error, and asking for an absent item std::out_of_range.
class DequeModel {
 public:
  DequeModel(Script& script, const DequeTrials& trials,
             std::size_t capacity = std::numeric_limits<std::size_t>::max())
      : script_(script), trials_(trials), capacity_(capacity) {}

  /// Each push brings a new item, so that a stale one shows.
  Call<void> push(End end) {
    const Item item(++pushed_);
    auto call = script_.call(end == End::back ? trials_.push_back : trials_.push_front, item);
    if (full()) return call.throws("std::length_error");
    items_.insert(end == End::back ? items_.end() : items_.begin(), item);
    return call;
  }

  Call<Item> pop(End end) {
    auto call = script_.call(end == End::back ? trials_.pop_back : trials_.pop_front);
    if (empty()) return call.throws("std::out_of_range");
    const auto place = end == End::back ? items_.end() - 1 : items_.begin();
    if (judges_items_) call.returns(*place);
    items_.erase(place);
    return call;
  }

  Call<Item> at(std::size_t index) {
    auto call = script_.call(trials_.at, index);
    if (index >= size()) return call.throws("std::out_of_range");
    return judges_items_ ? call.returns(items_[index]) : call;
  }

  /// For a check on sizes and exceptions: from now on, a call may return any item.
  void ignore_items() { judges_items_ = false; }

  /// Adds a push or pop at either end, or an `at` past the back, even if the call must throw.
  void call_carelessly(Draw& draw) {
    const std::size_t action = draw.weighted({4, 4, 1, 0.5});
    const End end = draw.one_of({End::back, End::front});
    const auto beyond = draw.integer<std::size_t>(0, 5);
    if (action == 0) push(end);
    if (action == 1) pop(end);
    if (action == 2) at(size() + beyond);
    if (action == 3) at(~std::size_t{0} - beyond);
  }

  void check_size() {
    script_.call(trials_.size).returns(size()).quietly();
    script_.call(trials_.empty).returns(empty()).quietly();
  }

  void check_items() {
    for (std::size_t index = 0; index < size(); ++index) at(index).quietly();
  }

  void drain(End end) {
    while (!empty()) pop(end);
  }

  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  bool full() const { return size() == capacity_; }

 private:
  Script& script_;
  DequeTrials trials_;
  std::size_t capacity_;
  std::deque<Item> items_;
  int pushed_ = 0;
  bool judges_items_ = true;
};

}  // namespace assay
