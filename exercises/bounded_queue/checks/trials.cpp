#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace {

using namespace trials::helpers;

struct Queues {
  std::unique_ptr<BoundedQueue> queue;
  std::unique_ptr<BoundedQueue> other;
};

auto& queue() { return assay::case_state<Queues>().queue; }
auto& other() { return assay::case_state<Queues>().other; }

}  // namespace

void assay::define_trials() {
  implement(trials::create, [](std::size_t capacity) { queue() = make_queue(capacity); });
  implement(trials::queue.push_back, [](const Item& item) { queue()->push_back(item); });
  implement(trials::queue.push_front, [](const Item& item) { queue()->push_front(item); });
  implement(trials::queue.pop_front, [] { return queue()->pop_front(); });
  implement(trials::queue.pop_back, [] { return queue()->pop_back(); });
  implement(trials::queue.at, [](std::size_t index) { return queue()->at(index); });
  implement(trials::queue.size, [] { return queue()->size(); });
  implement(trials::queue.empty, [] { return queue()->empty(); });
  implement(trials::full, [] { return queue()->full(); });
  implement(trials::push_many, [](int count, End end) {
    for (int i = 0; i < count; ++i) push(*queue(), Item(i), end);
  });
  implement(trials::is_scattered, [](int size) { return items_are_scattered(*queue(), size); });
  implement(trials::count_shifts, [](int rounds, End out, End in, int size) {
    return shifts_of_middle_item(*queue(), rounds, out, in, size);
  });
  implement(trials::count_cells, [](int rounds) { return cells_of_front(*queue(), rounds); });
  implement(trials::create_other, [](std::size_t capacity) { other() = make_queue(capacity); });
  implement(trials::swap_queues, [] { std::swap(queue(), other()); });
}
