// Model-written from the task text alone: a sparse set that leaves B unused; erase fills the gap in
// the list with its last key.
#include "lazy_set.hpp"

#include <stdexcept>

namespace {

class SparseSet : public LazySet {
 public:
  SparseSet(Indices& places, Indices& list) : places_(places), list_(list) {}

  bool insert(std::size_t key) override {
    if (contains(key)) return false;
    put(key, top_++);
    return true;
  }

  bool erase(std::size_t key) override {
    if (!contains(key)) return false;
    --top_;
    put(list_[top_], places_[key]);
    return true;
  }

  bool contains(std::size_t key) const override {
    if (key >= places_.size()) throw std::out_of_range("the key is outside the universe");
    const std::size_t place = places_[key];
    return place < top_ && list_[place] == key;
  }

  void clear() override { top_ = 0; }

  std::size_t size() const override { return top_; }

 private:
  void put(std::size_t key, std::size_t place) {
    list_[place] = key;
    places_[key] = place;
  }

  Indices& places_;
  Indices& list_;
  std::size_t top_ = 0;
};

}  // namespace

std::unique_ptr<LazySet> make_set(Bits&, Indices& p, Indices& q) {
  return std::make_unique<SparseSet>(p, q);
}
