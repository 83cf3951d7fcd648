#pragma once

// What the printed cases use beyond hash_functions.hpp. The trials run the same code.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "assay/driver.hpp"
#include "hash_functions.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// A copy of a text with nothing behind it, so that a read past the end is caught.
class NotNullTerminated {
 public:
  explicit NotNullTerminated(const std::string& text) : bytes_(text.begin(), text.end()) {}

  operator std::string_view() const {
    return bytes_.empty() ? std::string_view("") : std::string_view(bytes_.data(), bytes_.size());
  }

 private:
  std::vector<char> bytes_;
};

/// The steps that string_hash takes for a text of this length.
inline std::int64_t steps_to_hash(std::size_t bytes) {
  const std::string text(bytes, 'a');
  return assay::cost_of([&] { string_hash(text, 1009); }).steps;
}

/// The library's hash is compiled code that adds no steps, whatever is done with its result. A
/// loop takes more than a step per 100 bytes even if it reads 64 at a time.
inline bool has_own_loop(std::size_t bytes) {
  // The first call may also fill a table, so it is not compared.
  steps_to_hash(8);
  const std::int64_t for_half = steps_to_hash(bytes / 2);
  const std::int64_t for_all = steps_to_hash(bytes);
  return for_all >= static_cast<std::int64_t>(bytes / 100) && for_all > for_half;
}

/// `hash(key, m)` for each of the keys.
template <class Hash, class Key = Number>
Numbers slots_of_keys(Hash hash, const std::vector<Key>& keys, Number m) {
  Numbers slots;
  slots.reserve(keys.size());
  for (const Key& key : keys) slots.push_back(hash(key, m));
  return slots;
}

/// For each table size m, `string_hash(text, m)` for each of the texts.
inline std::vector<Numbers> slots_of_texts(const std::vector<std::string>& texts,
                                           const Numbers& sizes) {
  std::vector<Numbers> tables;
  for (const Number m : sizes) tables.push_back(slots_of_keys(string_hash, texts, m));
  return tables;
}

}  // namespace trials::helpers
