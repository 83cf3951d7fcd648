#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

struct Deques {
  std::unique_ptr<GrowingDeque> current;
  std::unique_ptr<GrowingDeque> other;
};

auto& current() { return assay::case_state<Deques>().current; }
auto& other() { return assay::case_state<Deques>().other; }

/// The helper, with the current deque as its first argument.
template <class Helper>
auto on_current(Helper helper) {
  return [helper](auto... arguments) { return helper(*current(), arguments...); };
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  using namespace trials::helpers;
  implement(create, [] { current() = make_deque(); });
  implement(destroy, [] { current().reset(); });
  implement(deque.push_back, [](const Item& item) { current()->push_back(item); });
  implement(deque.push_front, [](const Item& item) { current()->push_front(item); });
  implement(deque.pop_front, [] { return current()->pop_front(); });
  implement(deque.pop_back, [] { return current()->pop_back(); });
  implement(deque.at, [](std::size_t index) { return current()->at(index); });
  implement(deque.size, [] { return current()->size(); });
  implement(deque.empty, [] { return current()->empty(); });
  implement(push_many, on_current(push));
  implement(pop_many, on_current(pop));
  implement(push_until_resize, on_current(pushes_until_resize));
  implement(pop_until_resize, on_current(pops_until_resize));
  implement(hover, [](int rounds, int count, End end) {
    return resizes_in_rounds(*current(), rounds, count, end, end);
  });
  implement(turn, [](int rounds, End out, End in) {
    return resizes_in_rounds(*current(), rounds, 1, out, in);
  });
  implement(count_jumps, on_current(address_jumps<GrowingDeque>));
  implement(count_growths, on_current(growths_in_pushes));
  implement(count_relocations, on_current(relocations_in_pushes));
  implement(count_shifts, on_current(shifts_of_middle_item<GrowingDeque>));
  implement(create_other, [] { other() = make_deque(); });
  implement(swap_deques, [] { std::swap(current(), other()); });
}
