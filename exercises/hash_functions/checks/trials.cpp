#include "trials.hpp"

#include "assay/driver.hpp"
#include "hash_functions.hpp"

namespace {

/// Hashes a copy with nothing behind it, so that a read past the end is caught.
std::uint64_t hash_bare_text(const std::string& text, std::uint64_t m) {
  const std::vector<char> bytes(text.begin(), text.end());
  return string_hash(
      text.empty() ? std::string_view("") : std::string_view(bytes.data(), bytes.size()), m);
}

std::int64_t steps_to_hash(std::size_t bytes) {
  const std::string text(bytes, 'a');
  return assay::cost_of([&] { string_hash(text, 1009); }).steps;
}

/// The library's hash is compiled code that adds no steps, whatever is done with its result. A
/// loop takes more than a step per 100 bytes even if it reads 64 at a time.
bool has_own_loop(std::size_t bytes) {
  // The first call may also fill a table, so it is not compared.
  steps_to_hash(8);
  const std::int64_t for_half = steps_to_hash(bytes / 2);
  const std::int64_t for_all = steps_to_hash(bytes);
  return for_all >= static_cast<std::int64_t>(bytes / 100) && for_all > for_half;
}

template <class Hash>
auto of_all(Hash hash) {
  return [hash](const auto& keys, std::uint64_t m) {
    trials::Numbers slots;
    slots.reserve(keys.size());
    for (const auto& key : keys) slots.push_back(hash(key, m));
    return slots;
  };
}

}  // namespace

void assay::define_trials() {
  implement(trials::division, division_hash);
  implement(trials::table_size, division_table_size);
  implement(trials::multiplication, multiplication_hash);
  implement(trials::field_sum, field_sum_hash);
  implement(trials::mid_square, mid_square_hash);
  implement(trials::string, string_hash);
  implement(trials::bare_string, hash_bare_text);
  implement(trials::loops_over, has_own_loop);
  implement(trials::division_of_all, of_all(division_hash));
  implement(trials::multiplication_of_all, of_all(multiplication_hash));
  implement(trials::string_of_all,
            [](const std::vector<std::string>& texts, const trials::Numbers& sizes) {
              std::vector<trials::Numbers> tables;
              for (const std::uint64_t m : sizes) tables.push_back(of_all(string_hash)(texts, m));
              return tables;
            });
}
