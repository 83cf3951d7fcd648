#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

void assay::define_trials() {
  using namespace trials::helpers;
  using trials::Number;
  using trials::Numbers;
  implement(trials::division, division_hash);
  implement(trials::table_size, division_table_size);
  implement(trials::multiplication, multiplication_hash);
  implement(trials::field_sum, field_sum_hash);
  implement(trials::mid_square, mid_square_hash);
  implement(trials::string, string_hash);
  implement(trials::string_in_new_process, string_hash);
  implement(trials::bare_string, [](const std::string& text, Number m) {
    return string_hash(NotNullTerminated(text), m);
  });
  implement(trials::loops_over, has_own_loop);
  implement(trials::division_of_all,
            [](const Numbers& keys, Number m) { return slots_of_keys(division_hash, keys, m); });
  implement(trials::multiplication_of_all, [](const Numbers& keys, Number m) {
    return slots_of_keys(multiplication_hash, keys, m);
  });
  implement(trials::string_of_all, slots_of_texts);
}
