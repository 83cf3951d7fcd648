#include "trials.hpp"

#include "assay/driver.hpp"
#include "growing_deque.hpp"

namespace trials {
namespace {

struct Deques {
  std::unique_ptr<GrowingDeque> current;
  std::unique_ptr<GrowingDeque> other;
};

auto& current() { return assay::case_state<Deques>().current; }
auto& other() { return assay::case_state<Deques>().other; }

template <class Work>
bool resizes(Work work) {
  const assay::Counts cost = assay::cost_of(work);
  return cost.allocations > 0 || cost.moves > moves_without_resize;
}

/// These make `count` calls, and return how many of them resized.
int push(int count, End end) {
  GrowingDeque& items = *current();
  int resized = 0;
  for (int i = 0; i < count; ++i) {
    resized +=
        resizes([&] { end == End::back ? items.push_back(Item(i)) : items.push_front(Item(i)); });
  }
  return resized;
}

int pop(int count, End end) {
  GrowingDeque& items = *current();
  int resized = 0;
  for (int i = 0; i < count; ++i) {
    resized += resizes([&] { end == End::back ? items.pop_back() : items.pop_front(); });
  }
  return resized;
}

int until_resize(int (*change)(int, End), End end, int most) {
  int calls = 1;
  while (change(1, end) == 0 && calls < most) ++calls;
  return calls;
}

int pop_then_push(int rounds, int count, End out, End in) {
  int resized = 0;
  for (int round = 0; round < rounds; ++round) {
    resized += pop(count, out);
    resized += push(count, in);
  }
  return resized;
}

int jumps_among(int size) {
  const auto address = [](int i) { return reinterpret_cast<std::uintptr_t>(&current()->at(i)); };
  const auto step = [&](int i) { return address(i + 1) - address(i); };
  // In a ring, at most one of the first three steps is the jump.
  const std::uintptr_t usual = step(0) == step(1) ? step(0) : step(2);
  int jumps = 0;
  for (int i = 0; i + 1 < size; ++i) jumps += usual == 0 || step(i) != usual;
  return jumps;
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create, [] { current() = make_deque(); });
  implement(deque.push_back, [](const Item& item) { current()->push_back(item); });
  implement(deque.push_front, [](const Item& item) { current()->push_front(item); });
  implement(deque.pop_front, [] { return current()->pop_front(); });
  implement(deque.pop_back, [] { return current()->pop_back(); });
  implement(deque.at, [](std::size_t index) { return current()->at(index); });
  implement(deque.size, [] { return current()->size(); });
  implement(deque.empty, [] { return current()->empty(); });
  implement(push_many, push);
  implement(pop_many, pop);
  implement(push_until_resize, [](End end, int most) { return until_resize(push, end, most); });
  implement(pop_until_resize, [](End end, int most) { return until_resize(pop, end, most); });
  implement(hover,
            [](int rounds, int count, End end) { return pop_then_push(rounds, count, end, end); });
  implement(turn, [](int rounds, End out, End in) { return pop_then_push(rounds, 1, out, in); });
  implement(count_jumps, jumps_among);
  implement(create_other, [] { other() = make_deque(); });
  implement(swap_deques, [] { std::swap(current(), other()); });
}
