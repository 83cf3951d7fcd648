#include "growing_deque.hpp"

#include <stdexcept>
#include <utility>
#include <vector>

#include "assay/not_implemented.hpp"

namespace {

class GrowingRing : public GrowingDeque {
 public:
  void push_back(Item item) override { assay::not_implemented(); }

  void push_front(Item item) override { assay::not_implemented(); }

  Item pop_front() override { assay::not_implemented(); }

  Item pop_back() override { assay::not_implemented(); }

  const Item& at(std::size_t index) const override { assay::not_implemented(); }

  std::size_t size() const override { assay::not_implemented(); }

  bool empty() const override { assay::not_implemented(); }

 private:
  // Your cells and indices go here.
};

}  // namespace

std::unique_ptr<GrowingDeque> make_deque() { return std::make_unique<GrowingRing>(); }
