// Precompiled and put before every solution, at home and in grading alike. <cmath> and <functional>
// are left out: even precompiled, they would slow every compile down by a fifth.
#ifndef ASSAY_PRELUDE_HPP
#define ASSAY_PRELUDE_HPP

#include "assay/checked_index.hpp"
// checked_index.hpp must come before these.
#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <limits>
#include <list>
#include <memory>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

// g++ does not keep template instances in a precompiled header. The rest of this file creates the
// common ones in advance.
#ifndef __clang__
#include "assay/item.hpp"

// The commonest containers. Their code is compiled once, from this file with ASSAY_EXTERN empty.
#ifndef ASSAY_EXTERN
#define ASSAY_EXTERN extern
#endif
ASSAY_EXTERN template class std::vector<assay::Item>;
ASSAY_EXTERN template class std::vector<int>;
ASSAY_EXTERN template class std::vector<std::size_t>;

// The headers themselves use five kinds of string. Evaluating those here instantiates them once.
#if defined(__cpp_lib_constexpr_string) && __cpp_lib_constexpr_string >= 201907L
namespace assay::detail {

template <class Char>
constexpr bool instantiates_string() {
  const Char text[40]{};
  std::basic_string<Char> counted(text, 39), filled(39, Char()), ended(text), copied(counted);
  std::basic_string<Char> moved(std::move(copied));
  filled.insert(0, counted).append(text).append(text, 3).push_back(Char());
  ended = counted;
  moved = counted + filled;
  return moved.c_str() != ended.data() && std::basic_string_view<Char>(ended).length() == 39;
}

// A concept, so that a library which cannot evaluate them causes no error.
template <class... Chars>
concept InstantiatedStrings = (std::bool_constant<instantiates_string<Chars>()>::value && ...);

inline constexpr bool has_strings = InstantiatedStrings<char, wchar_t, char8_t, char16_t, char32_t>;

}  // namespace assay::detail
#endif
#endif

#endif
