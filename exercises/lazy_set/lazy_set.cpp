#include "lazy_set.hpp"

#include <stdexcept>

#include "assay/not_implemented.hpp"

namespace {

class LazyBits : public LazySet {
 public:
  LazyBits(Bits& b, Indices& p, Indices& q) : b_(b), p_(p), q_(q) {}

  bool insert(std::size_t key) override { assay::not_implemented(); }

  bool erase(std::size_t key) override { assay::not_implemented(); }

  bool contains(std::size_t key) const override { assay::not_implemented(); }

  void clear() override { assay::not_implemented(); }

  std::size_t size() const override { assay::not_implemented(); }

 private:
  Bits& b_;
  Indices& p_;
  Indices& q_;
  // Your counters go here.
};

}  // namespace

std::unique_ptr<LazySet> make_set(Bits& b, Indices& p, Indices& q) {
  return std::make_unique<LazyBits>(b, p, q);
}
