#pragma once

#include <compare>
#include <cstdint>
#include <iosfwd>

#include "assay/counts.hpp"

namespace assay {

/// A key for hash tables: it offers == and !=, each counted as a comparison, and a hash value.
class Key {
 public:
  Key() = default;
  Key(std::int64_t label, std::uint64_t hash) : label_(label), hash_(hash) {}

  /// Equal keys have equal hash values. Different keys may have, too.
  std::uint64_t hash() const { return hash_; }

  bool operator==(const Key& other) const {
    ++detail::counts.comparisons;
    if (on_comparison_ != nullptr) on_comparison_(label_, other.label_);
    return label_ == other.label_ && hash_ == other.hash_;
  }

  template <class Char, class Traits>
  friend auto& operator<<(std::basic_ostream<Char, Traits>& out, const Key& key) {
    return out << key.label_;
  }

 private:
  friend Inspect;
  static inline void (*on_comparison_)(std::int64_t, std::int64_t) = nullptr;
  std::int64_t label_ = 0;
  std::uint64_t hash_ = 0;
};

/// A key for sorting and searching. Each of == != < <= > >= <=> counts as one comparison, and each
/// copy as one move. A default-constructed key is a placeholder that may equal any real key.
class OrderedKey {
 public:
  OrderedKey() = default;
  explicit OrderedKey(std::int64_t label) : label_(label) {}
  OrderedKey(const OrderedKey& other) noexcept : label_(other.label_) { ++detail::counts.moves; }

  OrderedKey& operator=(const OrderedKey& other) noexcept {
    ++detail::counts.moves;
    label_ = other.label_;
    return *this;
  }

  std::strong_ordering operator<=>(const OrderedKey& other) const {
    ++detail::counts.comparisons;
    return label_ <=> other.label_;
  }
  bool operator==(const OrderedKey& other) const {
    ++detail::counts.comparisons;
    return label_ == other.label_;
  }

  template <class Char, class Traits>
  friend auto& operator<<(std::basic_ostream<Char, Traits>& out, const OrderedKey& key) {
    return out << key.label_;
  }

 private:
  friend Inspect;
  std::int64_t label_ = 0;
};

}  // namespace assay
