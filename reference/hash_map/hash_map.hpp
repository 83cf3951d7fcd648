#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

/// A dictionary by hashing with chaining. README.md has the contract.
template <class K, class V>
class HashMap {
 public:
  explicit HashMap(std::size_t buckets) {
    // BEGIN SOLUTION
    if (buckets == 0) throw std::invalid_argument("a map needs a bucket");
    buckets_.resize(buckets);
    // END SOLUTION
  }

  bool insert(const K& key, const V& value) {
    // BEGIN SOLUTION
    const std::size_t before = size_;
    (*this)[key] = value;
    return size_ != before;
    // END SOLUTION
  }

  V& operator[](const K& key) {
    // BEGIN SOLUTION
    Bucket& bucket = buckets_[index_of(key)];
    const std::size_t place = place_in(bucket, key);
    if (place < bucket.size()) return bucket[place].value;
    // Growing first keeps the reference to the new entry valid.
    if (++size_ > buckets_.size()) grow();
    return buckets_[index_of(key)].emplace_back(Entry{key, V()}).value;
    // END SOLUTION
  }

  bool erase(const K& key) {
    // BEGIN SOLUTION
    Bucket& bucket = buckets_[index_of(key)];
    const std::size_t place = place_in(bucket, key);
    if (place == bucket.size()) return false;
    std::swap(bucket[place], bucket.back());
    bucket.pop_back();
    --size_;
    return true;
    // END SOLUTION
  }

  void clear() {
    // BEGIN SOLUTION
    for (Bucket& bucket : buckets_) bucket.clear();
    size_ = 0;
    // END SOLUTION
  }

  std::optional<V> find(const K& key) const {
    // BEGIN SOLUTION
    const V* value = value_of(key);
    return value != nullptr ? std::optional(*value) : std::nullopt;
    // END SOLUTION
  }

  const V& at(const K& key) const {
    // BEGIN SOLUTION
    const V* value = value_of(key);
    if (value == nullptr) throw std::out_of_range("the key is absent");
    return *value;
    // END SOLUTION
  }

  std::size_t size() const {
    // BEGIN SOLUTION
    return size_;
    // END SOLUTION
  }

  std::vector<K> keys() const {
    // BEGIN SOLUTION
    std::vector<K> all;
    for (const Bucket& bucket : buckets_) {
      for (const Entry& entry : bucket) all.push_back(entry.key);
    }
    return all;
    // END SOLUTION
  }

  std::size_t bucket_count() const {
    // BEGIN SOLUTION
    return buckets_.size();
    // END SOLUTION
  }

  std::size_t bucket_size(std::size_t index) const {
    // BEGIN SOLUTION
    return buckets_[index].size();
    // END SOLUTION
  }

 private:
  // BEGIN SOLUTION
  struct Entry {
    K key;
    V value;
  };
  using Bucket = std::vector<Entry>;

  std::size_t index_of(const K& key) const { return std::hash<K>()(key) % buckets_.size(); }

  /// The bucket's size if the key is absent.
  static std::size_t place_in(const Bucket& bucket, const K& key) {
    std::size_t place = 0;
    while (place < bucket.size() && !(bucket[place].key == key)) ++place;
    return place;
  }

  const V* value_of(const K& key) const {
    const Bucket& bucket = buckets_[index_of(key)];
    const std::size_t place = place_in(bucket, key);
    return place < bucket.size() ? &bucket[place].value : nullptr;
  }

  /// The keys are known to differ, so this compares none.
  void grow() {
    std::vector<Bucket> old = std::exchange(buckets_, std::vector<Bucket>(2 * buckets_.size()));
    for (Bucket& bucket : old) {
      for (Entry& entry : bucket) buckets_[index_of(entry.key)].push_back(std::move(entry));
    }
  }

  std::vector<Bucket> buckets_;
  std::size_t size_ = 0;
  // END SOLUTION
};
