#pragma once

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "assay/detail/fields.hpp"

namespace assay {
namespace detail {

/// With as few digits as give this number back.
inline std::string show_number(double number) {
  if (std::isnan(number)) return "NAN";
  if (std::isinf(number)) return number > 0 ? "INFINITY" : "-INFINITY";
  char text[32];
  for (int digits = 15; digits <= 17; ++digits) {
    std::snprintf(text, sizeof text, "%.*g", digits, number);
    if (std::strtod(text, nullptr) == number) break;
  }
  return text;
}

/// A plain decimal literal must fit a signed type.
template <class Integer>
std::string show_integer(Integer number) {
  if constexpr (sizeof number == sizeof(std::int64_t) && std::is_signed_v<Integer>) {
    if (number == INT64_MIN) return "INT64_MIN";
  } else if constexpr (sizeof number == sizeof(std::int64_t)) {
    if (number > INT64_MAX) return std::to_string(number) + "U";
  }
  return std::to_string(number);
}

inline std::string show_string(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    char spelling[8];
    std::snprintf(spelling, sizeof spelling, byte >= 0x20 && byte < 0x7F ? "%c" : "\\%03o", byte);
    if (letter == '"' || letter == '\\') literal += '\\';
    literal += spelling;
  }
  literal += '"';
  if (text.find('\0') == std::string_view::npos) return literal;
  return "std::string(" + literal + ", " + std::to_string(text.size()) + ")";
}

inline std::string show_instrument(const Item& item) {
  if (Inspect::is_blank(item)) return "an Item that was never stored";
  if (Inspect::is_moved_from(item)) return "an Item that was moved away";
  return "Item(" + show_integer(Inspect::label(item)) + ")";
}

inline std::string show_instrument(const Key& key) {
  return "Key(" + show_integer(Inspect::label(key)) + ", /*hash*/ " + show_integer(key.hash()) +
         ")";
}

inline std::string show_instrument(const OrderedKey& key) {
  return "OrderedKey(" + show_integer(Inspect::label(key)) + ")";
}

inline void add_to_list(std::string& list, const std::string& element) {
  list += list.empty() ? element : ", " + element;
}

}  // namespace detail

/// A value as C++ source. To change it for a type, define `std::string shown(const T&)` in the
/// type's namespace.
template <class T>
std::string show(const T& value) {
  if constexpr (requires { shown(value); }) {
    return shown(value);
  } else if constexpr (std::is_same_v<T, bool>) {
    return value ? "true" : "false";
  } else if constexpr (std::is_integral_v<T>) {
    return detail::show_integer(value);
  } else if constexpr (std::is_enum_v<T>) {
    return std::to_string(static_cast<long long>(value));
  } else if constexpr (std::is_floating_point_v<T>) {
    return detail::show_number(value);
  } else if constexpr (std::is_convertible_v<T, std::string_view>) {
    return detail::show_string(value);
  } else if constexpr (detail::Instrument<T>) {
    return detail::show_instrument(value);
  } else if constexpr (detail::Optional<T>) {
    return value ? show(*value) : "std::nullopt";
  } else {
    std::string list;
    if constexpr (detail::Unordered<T>) {
      detail::in_fixed_order(
          value, [](const auto& element) { return show(element); },
          [&](const std::string& element) { detail::add_to_list(list, element); });
    } else if constexpr (detail::Sequence<T>) {
      for (const typename T::value_type& element : value) detail::add_to_list(list, show(element));
    } else {
      detail::with_fields(
          value, [&](const auto&... fields) { (detail::add_to_list(list, show(fields)), ...); });
    }
    return "{" + list + "}";
  }
}

/// Joins strings as they are, integers as their digits, and other values as `show` writes them.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::string joined;
  const auto add = [&]<class Part>(const Part& part) {
    if constexpr (std::is_convertible_v<Part, std::string_view>) {
      joined += part;
    } else if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, bool>) {
      joined += std::to_string(part);
    } else {
      joined += show(part);
    }
  };
  (add(parts), ...);
  return joined;
}

}  // namespace assay
