#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "assay/not_implemented.hpp"

/// A dictionary by hashing with chaining. README.md has the contract.
template <class K, class V>
class HashMap {
 public:
  explicit HashMap(std::size_t buckets) { assay::not_implemented(); }

  bool insert(const K& key, const V& value) { assay::not_implemented(); }

  V& operator[](const K& key) { assay::not_implemented(); }

  bool erase(const K& key) { assay::not_implemented(); }

  void clear() { assay::not_implemented(); }

  std::optional<V> find(const K& key) const { assay::not_implemented(); }

  const V& at(const K& key) const { assay::not_implemented(); }

  std::size_t size() const { assay::not_implemented(); }

  std::vector<K> keys() const { assay::not_implemented(); }

  std::size_t bucket_count() const { assay::not_implemented(); }

  std::size_t bucket_size(std::size_t index) const { assay::not_implemented(); }

 private:
  // Your members go here.
};
