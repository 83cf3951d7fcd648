#pragma once

#include <cstddef>
#include <iosfwd>
#include <type_traits>

#include "assay/field_count.hpp"

// How `std::cout << slots` prints what the slots hold, whether or not that has a << of its own.
namespace assay::printing {

template <class T>
concept PointsToValue = !std::is_convertible_v<T, const char*> && requires(T pointer) {
  !pointer;
  &*pointer;
};

/// `room` is the number of pointers that it may still follow, since nodes can form a ring.
template <class Out, class T>
void print(Out& out, const T& value, int& room) {
  const char* separator = "";
  [[maybe_unused]] const auto add = [&](const auto&... parts) {
    ((out << separator, separator = ", ", print(out, parts, room)), ...);
  };
  if constexpr (PointsToValue<const T&>) {
    if (value && room-- > 0) return print(out, *value, room);
    out << (value ? "..." : ".");
  } else if constexpr (requires { out << value; }) {
    out << value;
  } else if constexpr (std::is_enum_v<T>) {
    out << static_cast<long long>(value);
  } else {
    out << "{";
    if constexpr (requires { value.begin(); }) {
      for (const auto& element : value) add(element);
    } else if constexpr (detail::field_count<T>() == 1) {
      const auto& [a] = value;
      add(a);
    } else if constexpr (detail::field_count<T>() == 2) {
      const auto& [a, b] = value;
      add(a, b);
    } else if constexpr (detail::field_count<T>() == 3) {
      const auto& [a, b, c] = value;
      add(a, b, c);
    } else if constexpr (detail::field_count<T>() == 4) {
      const auto& [a, b, c, d] = value;
      add(a, b, c, d);
    } else {
      out << "a value with no <<";
    }
    out << "}";
  }
}

/// "[0] a  [1] b". A muted stream, as in most cases of a check, costs no work.
template <class Out, class ValueAt>
Out& print_row(Out& out, std::size_t size, ValueAt value_at) {
  for (std::size_t index = 0; out.good() && index < size; ++index) {
    int room = 20;
    out << (index == 0 ? "[" : "  [") << index << "] ";
    print(out, value_at(index), room);
  }
  return out;
}

}  // namespace assay::printing
