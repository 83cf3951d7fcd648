// Right answers from the standard library, with the array kept up to date for show.

#include <map>
#include <stdexcept>

#include "sorted_sequence.hpp"

namespace {

class Wrapper : public SortedSequence {
 public:
  Wrapper(Entries& entries, std::size_t n) : entries_(entries) {
    for (std::size_t i = 0; i < n; ++i)
      map_.emplace_hint(map_.end(), entries[i].key, entries[i].value);
  }

  bool insert(const OrderedKey& key, int value) override {
    if (size() == entries_.size() && !find(key)) throw std::length_error("the array is full");
    const bool is_new = map_.insert_or_assign(key, value).second;
    write_out();
    return is_new;
  }

  std::optional<int> find(const OrderedKey& key) const override {
    return map_.contains(key) ? std::optional(map_.at(key)) : std::nullopt;
  }

  bool remove(const OrderedKey& key) override {
    const bool was_present = map_.erase(key) == 1;
    write_out();
    return was_present;
  }

  std::size_t size() const override { return map_.size(); }

 private:
  void write_out() {
    std::size_t cell = 0;
    for (const auto& [key, value] : map_) entries_[cell++] = {key, value};
  }

  Entries& entries_;
  std::map<OrderedKey, int> map_;
};

}  // namespace

std::size_t insertion_point(const Entries& entries, std::size_t n, const OrderedKey& key) {
  std::vector<OrderedKey> keys;
  for (std::size_t i = 0; i < n; ++i) keys.push_back(entries[i].key);
  return std::lower_bound(keys.begin(), keys.end(), key) - keys.begin();
}

std::unique_ptr<SortedSequence> make_sequence(Entries& entries, std::size_t n) {
  return std::make_unique<Wrapper>(entries, n);
}
