#include "compile/standard_headers.hpp"

#include <algorithm>

#include "compile/diagnostics.hpp"
#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Each header also stands for its own name. A name that ends in * stands for all that start so.
/// A wrong entry does no harm, since the compiler has the last word.
constexpr std::pair<std::string_view, std::string_view> headers_and_names[] = {
    {"cmath",
     "sqrt* cbrt pow powf powl exp exp2 expm1 log log2 log10 log1p logf ceil* floor* round* lround "
     "llround trunc abs fabs* fmod fmin fmax modf frexp ldexp hypot sin* cos* tan* asin acos atan* "
     "erf* lgamma tgamma isnan isinf isfinite signbit nextafter rint nearbyint NAN INFINITY "
     "HUGE_VAL M_*"},
    {"climits",
     "CHAR_* SCHAR_* UCHAR_* SHRT_* USHRT_* INT_M* UINT_MAX LONG_* ULONG_* LLONG_* ULLONG_*"},
    {"cfloat", "DBL_* FLT_* LDBL_*"},
    {"cstdint",
     "int8_t int16_t int32_t int64_t uint* int_* intmax_t intptr_t INT8_* INT16_* INT32_* INT64_* "
     "UINT* SIZE_MAX"},
    {"cstddef", "size_t ptrdiff_t nullptr_t NULL offsetof byte"},
    {"cstring",
     "memcpy memmove memset memcmp memchr strlen strcpy strncpy strcat strncat strcmp strncmp "
     "strchr strrchr strstr strtok strdup"},
    {"cstdlib",
     "malloc calloc realloc free exit abort rand srand RAND_MAX atoi atol atof strto* qsort labs "
     "llabs EXIT_*"},
    {"cstdio",
     "printf fprintf sprintf snprintf scanf sscanf puts putchar fopen stderr stdout FILE"},
    {"cctype", "isalpha isalnum isdigit isspace isupper islower ispunct toupper tolower"},
    {"ctime", "time time_t clock clock_t CLOCKS_PER_SEC"},
    {"cassert", "assert"},
    {"algorithm",
     "min max minmax clamp min_element max_element sort stable_sort reverse rotate shuffle find "
     "find_if count count_if copy copy_n copy_if copy_backward move_backward fill fill_n remove_if "
     "unique equal any_of all_of none_of for_each transform lower_bound upper_bound binary_search "
     "nth_element partition merge next_permutation is_sorted make_heap push_heap pop_heap ranges"},
    {"numeric", "accumulate iota gcd lcm midpoint partial_sum inner_product"},
    {"functional", "function hash less greater equal_to bind ref cref invoke reference_wrapper"},
    {"utility", "pair make_pair swap move forward exchange"},
    {"memory",
     "unique_ptr shared_ptr weak_ptr make_unique make_shared allocator* construct_at destroy* "
     "uninitialized_* addressof"},
    {"stdexcept",
     "out_of_range length_error invalid_argument domain_error logic_error runtime_error "
     "overflow_error underflow_error range_error"},
    {"iterator", "back_inserter distance advance next prev ostream_iterator istream_iterator"},
    {"type_traits", "is_same* enable_if* conditional* decay* is_integral* is_nothrow_*"},
    {"limits", "numeric_limits"},
    {"string", "to_string stoi stol stod getline"},
    {"iostream", "cout cerr cin clog endl ostream istream"},
    {"sstream", "stringstream ostringstream istringstream basic_*stream"},
    {"fstream", "ifstream ofstream"},
    {"iomanip", "setw setprecision setfill"},
    {"random", "mt19937* random_device default_random_engine uniform_* bernoulli_distribution"},
    {"tuple", "make_tuple tie"},
    {"optional", "nullopt make_optional"},
    {"queue", "priority_queue"},
    {"map", "multimap"},
    {"set", "multiset"},
    {"unordered_map", "unordered_multimap"},
    {"unordered_set", "unordered_multiset"},
    {"mutex", "lock_guard unique_lock scoped_lock recursive_mutex"},
    {"thread", "this_thread"},
    {"variant", "monostate holds_alternative"},
    {"",
     "array atomic bitset chrono condition_variable deque exception initializer_list list span "
     "stack string_view vector"}};

bool stands_for(std::string_view pattern, std::string_view name) {
  const auto star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name;
  return name.starts_with(pattern.substr(0, star)) && name.ends_with(pattern.substr(star + 1));
}

/// Empty if the name is not known.
std::string header_of(const std::string& name) {
  for (const auto& [header, names] : headers_and_names) {
    const auto patterns = split(names, ' ');
    if (name == header || std::any_of(patterns.begin(), patterns.end(),
                                      [&](auto& pattern) { return stands_for(pattern, name); }))
      return header.empty() ? name : std::string(header);
  }
  return "";
}

/// As g++ and clang say it.
bool is_on_unknown_name(const std::string& error) {
  return contains_any(error, {"not declared", "not been declared", "is not a member of 'std",
                              "does not name a", "incomplete type", "are no arguments to",
                              "call of overloaded 'abs", "undeclared identifier", "unknown type",
                              "in namespace 'std", "no template named", "undefined template"});
}

/// "aggregate 'std::stringstream out' has incomplete type" gives "stringstream".
std::string first_quoted_name(const std::string& error) {
  const auto open = error.find('\'', error.find("error: "));
  if (open == std::string::npos) return "";
  std::string quoted = error.substr(open + 1);
  for (const auto* word : {"const ", "class ", "struct ", "std::"}) {
    if (quoted.starts_with(word)) quoted.erase(0, std::string_view(word).size());
  }
  return {quoted.begin(), std::find_if_not(quoted.begin(), quoted.end(), is_word)};
}

}  // namespace

std::map<std::string, std::string> standard_headers_for(const std::string& errors) {
  constexpr std::string_view hint = "' is defined in header '<";
  std::map<std::string, std::string> headers;
  for (const auto& line : lines_of(errors)) {
    if (is_error_in_source(line) && is_on_unknown_name(line)) {
      const std::string name = first_quoted_name(line);
      if (const std::string header = header_of(name); !name.empty() && !header.empty())
        headers.emplace(header, name);
    } else if (const auto at = line.find(hint); at != std::string::npos && line[0] != ' ') {
      // g++ knows more names than the table. The line could be a student's #error, though.
      const auto start = line.begin() + static_cast<std::ptrdiff_t>(at + hint.size());
      const auto name = line.rfind('\'', at - 1) + 1;
      headers.emplace(std::string(start, std::find_if_not(start, line.end(), is_word)),
                      line.substr(name, at - name));
    }
  }
  headers.erase("");
  return headers;
}

}  // namespace assay
