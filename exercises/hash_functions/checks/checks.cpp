#include <algorithm>
#include <bit>

#include "assay/check.hpp"
#include "assay/numbers.hpp"
#include "key_sets.hpp"
#include "texts.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Number;
using trials::Numbers;

namespace {

constexpr Number largest = ~Number{0};

Number table_size_for(Number n) {
  const Number m = trials::table_size(n);
  expect(m >= n && m <= 2 * n, "expected a size from ", n, " to ", 2 * n, ", got ", m);
  return m;
}

void expect_prime_size(Number n) {
  const Number m = table_size_for(n);
  expect(is_prime(m), m, " is not prime");
}

void expect_size_far_from_powers(Number n) {
  const Number m = table_size_for(n);
  const Number power = std::bit_floor(m);
  expect(4 * m >= 5 * power, m, " is too near to ", power);
  expect(4 * m <= 7 * power, m, " is too near to ", 2 * power);
}

void expect_slot(Number slot, Number m) {
  expect(slot < m, "expected a slot below ", m, ", got ", slot);
}

Numbers loads_of(const Numbers& slots, Number m) {
  Numbers loads(m);
  for (const Number slot : slots) {
    expect_slot(slot, m);
    ++loads[slot];
  }
  return loads;
}

/// Each is about 1 for a random function.
struct Spread {
  double collision_rate;
  double chi_square;  ///< per degree of freedom
};

Spread spread_of(const Numbers& slots, Number size) {
  double squares = 0;
  for (const Number load : loads_of(slots, size)) squares += static_cast<double>(load * load);
  const auto n = static_cast<double>(slots.size());
  const auto m = static_cast<double>(size);
  return {(squares - n) * m / (n * (n - 1)), (squares * m / n - n) / (m - 1)};
}

Quantity against_random(const std::string& label) {
  return {.label = label, .unit = "× random", .theory = 1};
}

/// On numbered strings, a polynomial hash collides many times too often at the odd table size.
double median_spread(const texts::Texts& keys, double Spread::*figure, const Numbers& sizes) {
  const auto tables = trials::string_of_all(keys, sizes);
  std::vector<double> figures;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    figures.push_back(spread_of(tables[i], sizes.at(i)).*figure);
  }
  std::sort(figures.begin(), figures.end());
  return figures[figures.size() / 2];
}

/// The keys and the sizes are fixed, so no chance is involved.
void expect_spread(const std::string& name, const texts::Texts& keys) {
  expect_at_most(
      against_random(name + ", collision rate"),
      median_spread(keys, &Spread::collision_rate, {4001, 5003, 6007, 7001, 9001, 10007, 12007}),
      4);
  expect_at_most(against_random(name + ", chi-square"),
                 median_spread(keys, &Spread::chi_square, {659, 691, 727, 761, 797, 827, 859}), 4);
}

/// Numbering the texts as they come spreads them perfectly, but is no hash function. A stray
/// `static` looks the same, so this uses `returns`, which sets no cap.
void expect_no_memory_of_texts() {
  constexpr Number m = 1'000'003;
  trials::string("an earlier text", m);
  const Number late = trials::string("a new text", m);
  restart_solution();
  Script script;
  script.call(trials::string_in_new_process, "a new text", m).returns(late);
  script.run();
}

constexpr Number largest_32_bit_prime = 4294967291;

bool has_the_values_of_std_hash() {
  constexpr Number m = largest_32_bit_prime;
  for (const std::string word : {"hashing", "a second text"}) {
    if (trials::string(word, m) != std::hash<std::string>()(word) % m) return false;
  }
  return true;
}

/// Whether bytes from all over a long text decide its slot. If there is no loop in the solution,
/// a library must then have read them. A loop that stops early or skips bytes misses most of these.
bool scattered_bytes_matter() {
  constexpr Number m = largest_32_bit_prime;
  const std::string plain(20'000, 'a');
  const Number slot = trials::string(plain, m);
  for (std::size_t place = 1234; place < plain.size(); place += 2347) {
    std::string changed = plain;
    changed[place] = 'b';
    if (trials::string(changed, m) == slot || trials::string(plain, m) != slot) return false;
  }
  return true;
}

/// Any loop over 20,000 bytes takes 200 steps, whatever else is wrong with it.
bool has_no_loop() {
  std::int64_t steps = 0;
  Script script;
  script.call(trials::string, std::string(20'000, 'z'), 1009).costs([&](const Counts& cost) {
    steps = cost.steps;
  });
  script.run();
  return steps < 200;
}

/// Two of these texts may share a slot, but hardly all of them.
void expect_bytes_after_0_to_count() {
  const auto slot_of = [](char letter) {
    return trials::bare_string({'a', '\0', letter, letter, 'z'}, 1'000'003);
  };
  const Number first = slot_of('b');
  for (char letter = 'c'; letter <= 'i'; ++letter)
    if (slot_of(letter) != first) return;
  fail("the bytes after a 0 make no difference");
}

constexpr const char* own_code = "your own code reads the whole string";

}  // namespace

ASSAY_PROPERTY("division takes the remainder", .points = 0.75,
               .hint = "Keys and sizes have 64 bits, and m need not be a power of two.") {
  for_all([](Draw& draw) {
    const Number key = draw.integer<Number>(0, largest);
    const Number m = draw.integer<Number>(1, largest);
    expect_equal(trials::division(key, m), key % m);
  });
}

ASSAY_PROPERTY(
    "table sizes are primes", .points = 1,
    .hint = "Try every divisor up to and including the square root: 25 and 49 are not prime.") {
  for (Number n = 2; n <= 1000; ++n) expect_prime_size(n);
  // Products of two large primes, in the allowed ranges.
  for (const Number n : {211 * 211, 293 * 293, 293 * 307}) expect_prime_size(n);
  for_all(40, [](Draw& draw) { expect_prime_size(draw.integer<Number>(2, 100'000)); });
}

ASSAY_EXAMPLE("table sizes are far from powers of two", .points = 0.75,
              .hint = "m must lie in the middle half between two powers of two. Do not round.") {
  for (Number n = 2; n <= 130; ++n) expect_size_far_from_powers(n);
  // A search upwards from n, or downwards from 2n, starts just outside an allowed range.
  for (Number power = 128; power < 100'000; power *= 2) {
    for (const Number n : {power, power / 4 * 5 - 8, power / 4 * 7 + 1}) {
      if (n <= 100'000) expect_size_far_from_powers(n);
    }
  }
}

ASSAY_EXAMPLE("multiplication gives the known values", .points = 1,
              .hint = "Let the first product wrap around at 64 bits. The second needs 128.") {
  expect_equal(trials::multiplication(123456, 10000), 41);
  expect_equal(trials::multiplication(1, 1000), 618);
  expect_equal(trials::multiplication(2, 1024), 241);
}

ASSAY_EXAMPLE("multiplication is exact for extreme values", .points = 0.5,
              .hint = "Compute with integers. A double has only 53 bits.") {
  expect_equal(trials::multiplication(0, 1000), 0);
  expect_equal(trials::multiplication(7, 1), 0);
  expect_equal(trials::multiplication(Number{1} << 63, 1000), 500);
  expect_equal(trials::multiplication(largest, 1000), 381);
  expect_equal(trials::multiplication(1, largest), 0x9E3779B97F4A7C14);
}

ASSAY_EXAMPLE("bit fields add up", .points = 0.75,
              .hint = "Take the lowest `width` bits, add them to the sum, and shift them out.") {
  expect_equal(trials::field_sum(0xABC, 4, 7), 5);
  expect_equal(trials::field_sum(0x123456, 8, 1000), 0x12 + 0x34 + 0x56);
  expect_equal(trials::field_sum(0b11'01'10'11, 2, 5), 4);
}

ASSAY_PROPERTY("fields may be 0, wide or short", .points = 0.75,
               .hint =
                   "A field may be 0, and the highest may be short. Fields, their sum and m may "
                   "need 64 bits.") {
  expect_equal(trials::field_sum(largest, 1, 1000), 64);
  expect_equal(trials::field_sum(largest, 10, 10000), 6 * 1023 + 15);
  expect_equal(trials::field_sum(largest, 63, largest), Number{1} << 63);
  for_all([](Draw& draw) {
    const int width = draw.integer(1, 63);
    const Number m = draw.integer<Number>(1, 1'000'000);
    Number key = 0;
    Number sum = 0;
    for (int shift = 0; shift < 64; shift += width) {
      const Number field = draw.integer<Number>(0, largest >> std::max(64 - width, shift));
      key |= field << shift;
      sum += field;
    }
    expect_equal(trials::field_sum(key, width, m), sum % m);
  });
}

ASSAY_EXAMPLE("mid-square gives the known values", .points = 0.75,
              .hint = "Square the key, drop the lowest p / 2 digits, and keep the next q.") {
  expect_equal(trials::mid_square(123456, 6, 3), 383);
  expect_equal(trials::mid_square(4321, 4, 2), 10);
  expect_equal(trials::mid_square(87, 2, 2), 56);
}

ASSAY_EXAMPLE("mid-square takes an odd p and short keys", .points = 0.5,
              .hint = "Round p / 2 up, and go by p, whatever the key's length.") {
  expect_equal(trials::mid_square(0, 1, 1), 0);
  expect_equal(trials::mid_square(9, 1, 1), 8);
  expect_equal(trials::mid_square(12345, 5, 2), 99);
  expect_equal(trials::mid_square(123, 6, 4), 15);
  expect_equal(trials::mid_square(3141592, 7, 3), 29);
}

ASSAY_EXAMPLE("mid-square does not overflow", .points = 0.5,
              .hint = "The square may have 36 digits, and the result 18. Avoid std::pow.") {
  expect_equal(trials::mid_square(9'876'543'210, 10, 5), 89971);
  expect_equal(trials::mid_square(999'999'999'999'999'999, 18, 18), 999'999'998'000'000'000);
}

ASSAY_STATISTIC("student numbers and strides spread out", .points = 0.5,
                .hint =
                    "Division fails when m shares a factor with the stride. Multiplication must "
                    "use the high bits of its product.") {
  constexpr Number n = 1000;
  const Number m = table_size_for(n);
  for (const Number stride : {1, 1000, 1024}) {
    const Numbers keys = strided_keys(n, 3141592, stride);
    const std::string name = stride == 1 ? "student numbers" : text("stride ", stride);
    expect_at_most(against_random("division, " + name),
                   spread_of(trials::division_of_all(keys, m), m).collision_rate, 2);
    expect_at_most(against_random("multiplication, " + name),
                   spread_of(trials::multiplication_of_all(keys, 1024), 1024).collision_rate, 2);
  }
  Numbers keys(10'000);
  for (Number& key : keys) key = seeded_random().bits();
  expect_uniform("multiplication, random keys",
                 loads_of(trials::multiplication_of_all(keys, 100), 100));
}

// The other checks on strings need this one, or they would measure the library's hash or a counter.
ASSAY_EXAMPLE(own_code, .points = 0.5, .cap = 0.25,
              .hint =
                  "Write a loop over all the bytes, and compute with unsigned numbers. Keep "
                  "nothing between calls: a text has the same slot whatever was hashed before.") {
  expect_no_memory_of_texts();
  expect(!has_the_values_of_std_hash(), "that is std::hash");
  expect(!(has_no_loop() && scattered_bytes_matter()),
         "a library such as std::hash reads the bytes, and not your own code");
  // A loop that ends too soon is a slip, so this uses `returns`, which sets no cap.
  Script script;
  script.call(trials::loops_over, 20'000).returns(true);
  script.run();
}

ASSAY_PROPERTY("any string has one slot", .points = 0.5, .needs = {own_code},
               .hint =
                   "Compute from the text's bytes and m alone. A char may be negative or 0, the "
                   "text may be empty, and it does not end with a 0.") {
  for_all([](Draw& draw) {
    const auto bytes = draw.list(0, 40, [&] { return static_cast<char>('a' + draw.index(256)); });
    const std::string word(bytes.begin(), bytes.end());
    const Number m = draw.integer<Number>(1, 0xFFFFFFFF);
    const Number slot = trials::bare_string(word, m);
    expect_slot(slot, m);
    trials::bare_string("another", 1009);
    expect_equal(trials::bare_string(word, m), slot);
  });
  expect_slot(trials::bare_string("", 1), 1);
  expect_slot(trials::bare_string(std::string(20'000, '\xFF'), 1009), 1009);
  expect_bytes_after_0_to_count();
}

ASSAY_COST("words and anagrams spread out", .points = 1, .needs = {own_code},
           .hint = "The order of the bytes must matter, and the values must cover the table.") {
  expect_spread("words", texts::words());
  expect_spread("anagrams", texts::anagrams());
}

ASSAY_COST("numbered strings spread out", .points = 0.75, .needs = {own_code},
           .hint =
               "Every byte must matter. Shifts and even factors push early bytes out of a "
               "64-bit number, and a small base lets neighbouring digits cancel.") {
  expect_spread("student numbers", texts::student_numbers());
  expect_spread("strides", texts::strides());
  expect_spread("paths", texts::paths());
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Every new needs a delete. A local std::vector frees its own memory.");
