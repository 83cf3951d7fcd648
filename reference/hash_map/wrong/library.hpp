#pragma once

#include <optional>
#include <stdexcept>
#include <unordered_map>
#include <vector>

template <class K, class V>
class HashMap {
 public:
  explicit HashMap(std::size_t buckets) : buckets_(buckets) {
    if (buckets == 0) throw std::invalid_argument("no buckets");
  }

  bool insert(const K& key, const V& value) {
    const bool is_new = !map_.contains(key);
    (*this)[key] = value;
    return is_new;
  }

  V& operator[](const K& key) {
    V& value = map_[key];
    if (map_.size() > buckets_) buckets_ *= 2;
    return value;
  }

  bool erase(const K& key) { return map_.erase(key) == 1; }
  void clear() { map_.clear(); }

  std::optional<V> find(const K& key) const {
    const auto found = map_.find(key);
    if (found == map_.end()) return std::nullopt;
    return found->second;
  }

  const V& at(const K& key) const { return map_.at(key); }
  std::size_t size() const { return map_.size(); }

  std::vector<K> keys() const {
    std::vector<K> all;
    for (const auto& entry : map_) all.push_back(entry.first);
    return all;
  }

  std::size_t bucket_count() const { return buckets_; }

  std::size_t bucket_size(std::size_t index) const {
    std::size_t count = 0;
    for (const auto& entry : map_) count += std::hash<K>()(entry.first) % buckets_ == index;
    return count;
  }

 private:
  std::unordered_map<K, V> map_;
  std::size_t buckets_;
};
