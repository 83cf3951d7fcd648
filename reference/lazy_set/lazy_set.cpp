#include "lazy_set.hpp"

#include <stdexcept>

namespace {

// Only q_[0] to q_[top_ - 1] are known not to be garbage. They list the keys whose cells in p_ and
// b_ have been written.
class LazyBits : public LazySet {
 public:
  LazyBits(Bits& b, Indices& p, Indices& q) : b_(b), p_(p), q_(q) {}

  bool insert(std::size_t key) override {
    if (contains(key)) return false;
    // An erased key keeps its entry, so the list never outgrows the array.
    if (!is_valid(key)) {
      p_[key] = top_;
      q_[top_] = key;
      ++top_;
    }
    b_[key] = true;
    ++size_;
    return true;
  }

  bool erase(std::size_t key) override {
    if (!contains(key)) return false;
    b_[key] = false;
    --size_;
    return true;
  }

  bool contains(std::size_t key) const override {
    if (key >= b_.size()) throw std::out_of_range("the key is too large for this set");
    return is_valid(key) && b_[key];
  }

  void clear() override { top_ = size_ = 0; }

  std::size_t size() const override { return size_; }

 private:
  bool is_valid(std::size_t key) const { return p_[key] < top_ && q_[p_[key]] == key; }

  Bits& b_;
  Indices& p_;
  Indices& q_;
  std::size_t top_ = 0;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<LazySet> make_set(Bits& b, Indices& p, Indices& q) {
  return std::make_unique<LazyBits>(b, p, q);
}
