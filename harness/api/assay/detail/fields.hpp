#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "assay/field_count.hpp"
#include "assay/inspect.hpp"

// What plain data is made of, so that it can be sent and shown with no code from its author.
namespace assay::detail {

template <class T>
concept Instrument =
    std::is_same_v<T, Item> || std::is_same_v<T, Key> || std::is_same_v<T, OrderedKey>;

template <class T>
concept Optional = std::is_same_v<T, std::optional<typename T::value_type>>;

template <class T>
concept Sequence = requires(T sequence) {
  sequence.begin();
};

template <class T>
concept Map = Sequence<T> && requires {
  typename T::mapped_type;
};

/// A hash container. Its elements are sorted before they are sent or shown, so that equal
/// containers give equal bytes.
template <class T>
concept Unordered = Sequence<T> && requires {
  typename T::hasher;
};

/// A pair or a tuple.
template <class T>
concept Tuple = !Sequence<T> && requires {
  std::tuple_size<T>::value;
};

/// Calls `add` with what `convert` makes of each element, in an order that equal values share.
template <class T, class Convert, class Add>
void in_fixed_order(const T& sequence, Convert convert, Add add) {
  std::vector<std::string> elements;
  for (const typename T::value_type& element : sequence) elements.push_back(convert(element));
  std::sort(elements.begin(), elements.end());
  for (const auto& element : elements) add(element);
}

/// A class, so that the compiler refuses a type once, however many functions meet it.
template <class T>
struct Unsupported {
  static_assert(sizeof(T) == 0,
                "a trial cannot take or give this type. Use numbers, enums, strings, instruments, "
                "and optionals, containers, tuples or plain structs (1 to 10 fields) of these.");
};

/// Calls `visit` once with all fields of an instrument, a tuple or a plain struct.
template <class Record, class Visit>
void with_fields(Record& record, Visit visit) {
  using T = std::remove_const_t<Record>;
  if constexpr (Instrument<T>) {
    Inspect::fields(record, visit);
  } else if constexpr (field_count<T>() == 1) {
    auto& [a] = record;
    visit(a);
  } else if constexpr (field_count<T>() == 2) {
    auto& [a, b] = record;
    visit(a, b);
  } else if constexpr (field_count<T>() == 3) {
    auto& [a, b, c] = record;
    visit(a, b, c);
  } else if constexpr (field_count<T>() == 4) {
    auto& [a, b, c, d] = record;
    visit(a, b, c, d);
  } else if constexpr (field_count<T>() == 5) {
    auto& [a, b, c, d, e] = record;
    visit(a, b, c, d, e);
  } else if constexpr (field_count<T>() == 6) {
    auto& [a, b, c, d, e, f] = record;
    visit(a, b, c, d, e, f);
  } else if constexpr (field_count<T>() == 7) {
    auto& [a, b, c, d, e, f, g] = record;
    visit(a, b, c, d, e, f, g);
  } else if constexpr (field_count<T>() == 8) {
    auto& [a, b, c, d, e, f, g, h] = record;
    visit(a, b, c, d, e, f, g, h);
  } else if constexpr (field_count<T>() == 9) {
    auto& [a, b, c, d, e, f, g, h, i] = record;
    visit(a, b, c, d, e, f, g, h, i);
  } else if constexpr (field_count<T>() == 10) {
    auto& [a, b, c, d, e, f, g, h, i, j] = record;
    visit(a, b, c, d, e, f, g, h, i, j);
  } else {
    Unsupported<T>();
  }
}

}  // namespace assay::detail
