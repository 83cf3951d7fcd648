#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

namespace assay::detail {

struct AnyField {
  template <class T>
  operator T() const;
};

/// Of a pair, a tuple or a plain struct. It is 0 for any other type.
template <class T, class... Fields>
constexpr std::size_t field_count() {
  if constexpr (requires { std::tuple_size<T>::value; }) {
    return std::tuple_size_v<T>;
  } else if constexpr (!std::is_aggregate_v<T>) {
    return 0;
  } else if constexpr (requires { T{Fields()..., AnyField()}; }) {
    return field_count<T, Fields..., AnyField>();
  } else {
    return sizeof...(Fields);
  }
}

}  // namespace assay::detail
