#pragma once

// The arguments of a class's calls. A case draws numbers, and each stands for one value, so a
// number that recurs is a key that recurs. Small numbers give simple values, and the numbers from
// -1 to -`edge_count` give the edges of a type.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "assay/detail/fields.hpp"
#include "assay/random.hpp"

namespace assay {

template <class T>
struct Values {
  std::function<T(std::int64_t number)> of;
  bool are_positions = false;  ///< indices, sizes or counts, which stay near the structure's size
};

namespace detail {

inline constexpr std::int64_t edge_count = 6;

template <class T>
T value_of(std::int64_t number);

template <class Number>
Number edge_of(std::int64_t number) {
  using Limits = std::numeric_limits<Number>;
  const Number largest = Limits::is_integer ? Limits::max() : static_cast<Number>(1e6);
  // Not the least integer, for which the usual std::abs(key) is undefined.
  const auto least = static_cast<Number>(0 - largest);
  const Number edges[edge_count] = {0, Number(-1), Number(-2), Number(-17), largest, least};
  return edges[-1 - number];
}

/// "a", "b", "c", "aa", "ab" and so on, so that words share prefixes and letters.
inline std::string word_of(std::int64_t number) {
  if (number < 0) return number % 2 != 0 ? "" : "abcdefghijklmnopqrstuvwxyz";
  const char letter = static_cast<char>('a' + number % 3);
  return number < 3 ? std::string(1, letter) : word_of(number / 3 - 1) + letter;
}

template <class Container>
Container container_of(std::int64_t number) {
  Container container{};
  Random random(number);
  const auto next = [&] { return value_of<typename Container::value_type>(random.below(9)); };
  if constexpr (!requires { container.clear(); }) {
    for (auto& element : container) element = next();
  } else {
    const std::int64_t size = number < 0 ? 0 : number % 9 + 1;
    std::generate_n(std::inserter(container, container.end()), size, next);
  }
  return container;
}

template <class T>
T value_of(std::int64_t number) {
  const std::int64_t plain = number < 0 ? 0 : number;
  if constexpr (std::is_same_v<T, bool>) {
    return number % 2 == 0;
  } else if constexpr (std::is_same_v<T, char>) {
    return static_cast<char>(number < 0 ? 'z' : 'a' + number % 26);
  } else if constexpr (std::is_integral_v<T>) {
    return number < 0 ? edge_of<T>(number) : static_cast<T>(number + 1);
  } else if constexpr (std::is_floating_point_v<T>) {
    // Sums of quarters are exact, in whatever order a solution adds them.
    // Every fourth cancels an earlier one.
    const std::int64_t quarters = number % 4 == 3 ? 2 - number : number + 1;
    return number < 0 ? edge_of<T>(number) : static_cast<T>(quarters) / 4;
  } else if constexpr (std::is_same_v<T, std::string>) {
    return word_of(number);
  } else if constexpr (std::is_same_v<T, Key>) {
    // A few different keys have one hash value.
    const std::uint64_t hash = number == 5 || number == 11 ? number - 5 : number;
    return Key(plain + 1, number < 0 ? edge_of<std::uint64_t>(number) : hash);
  } else if constexpr (Instrument<T>) {
    return T(static_cast<int>(plain + 1));
  } else if constexpr (Optional<T>) {
    return number % 4 == 1 ? T() : T(value_of<typename T::value_type>(number));
  } else if constexpr (Sequence<T>) {
    return container_of<T>(number);
  } else {
    const auto field = [&]<std::size_t place>(std::integral_constant<std::size_t, place>) {
      using Field = std::remove_const_t<std::tuple_element_t<place, T>>;
      return value_of<Field>(place == 0 ? number : (2 * plain + std::int64_t{place}) % 7);
    };
    return [&]<std::size_t... places>(std::index_sequence<places...>) {
      return T{field(std::integral_constant<std::size_t, places>())...};
    }
    (std::make_index_sequence<std::tuple_size_v<T>>());
  }
}

}  // namespace detail

/// For keys and items: numbers, strings, instruments, and optionals, pairs, tuples and standard
/// containers of those.
template <class T>
inline const Values<T> any{detail::value_of<T>};

/// For indices, sizes and counts: from `least` to a little more than the structure's size.
template <class Integer>
Values<Integer> from(Integer least) {
  return {[=](std::int64_t n) { return n < 0 ? least : std::max(least, static_cast<Integer>(n)); },
          /*are_positions=*/true};
}

template <class Integer>
Values<Integer> between(Integer least, std::type_identity_t<Integer> most) {
  return {[=](std::int64_t number) {
            if (number < 0) return number % 2 != 0 ? least : most;
            const auto width = static_cast<std::uint64_t>(most) - least + 1;
            const bool fits =
                std::cmp_less_equal(least, number) && std::cmp_less_equal(number, most);
            return static_cast<Integer>(fits ? number : least + number % width);
          },
          /*are_positions=*/true};
}

template <class T>
Values<T> one_of(std::initializer_list<T> list) {
  return {[options = std::vector<T>(list)](std::int64_t number) -> T {
    return options.at(static_cast<std::uint64_t>(number) % options.size());
  }};
}

}  // namespace assay
