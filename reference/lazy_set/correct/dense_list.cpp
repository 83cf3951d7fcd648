// Another design: Q lists exactly the members, so top is the size and B is not needed. The last
// member fills the gap that an erased one leaves.

#include <stdexcept>

#include "lazy_set.hpp"

namespace {

class DenseList : public LazySet {
 public:
  DenseList(Indices& places, Indices& members) : places_(places), members_(members) {}

  bool insert(std::size_t key) override {
    const bool is_new = !contains(key);
    if (is_new) put(key, count_++);
    return is_new;
  }

  bool erase(std::size_t key) override {
    const bool is_member = contains(key);
    if (is_member) put(members_[--count_], places_[key]);
    return is_member;
  }

  bool contains(std::size_t key) const override {
    if (key >= places_.size()) throw std::out_of_range("no such key");
    const std::size_t place = places_[key];
    return place < count_ && members_[place] == key;
  }

  void clear() override { count_ = 0; }
  std::size_t size() const override { return count_; }

 private:
  void put(std::size_t key, std::size_t place) {
    members_[place] = key;
    places_[key] = place;
  }

  Indices& places_;
  Indices& members_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<LazySet> make_set(Bits& /*b*/, Indices& p, Indices& q) {
  return std::make_unique<DenseList>(p, q);
}
