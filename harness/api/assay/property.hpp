#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <type_traits>
#include <vector>

namespace assay {

/// The source of a property's input. Whatever is drawn here shrinks by itself: repeats get fewer,
/// numbers approach zero, and choices move to the first option.
class Draw {
 public:
  /// In [low, high]. Both ends and small values come up more often than the rest.
  template <class Integer>
  Integer integer(Integer low, std::type_identity_t<Integer> high) {
    if constexpr (std::is_signed_v<Integer>) {
      if (low < 0 && high <= 0) return static_cast<Integer>(high - offset(low, high));
      if (low < 0) return chance(0.5) ? integer<Integer>(low, -1) : integer<Integer>(0, high);
    }
    return static_cast<Integer>(low + offset(low, high));
  }

  /// Uniform in [0, count).
  virtual std::size_t index(std::size_t count) = 0;

  /// An index into `weights`, with chances in their proportion.
  virtual std::size_t weighted(std::initializer_list<double> weights) = 0;

  /// 64 uniform bits, such as a seed for a Random in a trial.
  virtual std::uint64_t bits() = 0;

  /// Calls `body` from `least` to `most` times, more often in later cases.
  virtual void repeat(std::size_t least, std::size_t most, const std::function<void()>& body) = 0;

  bool chance(double of_true) { return weighted({1 - of_true, of_true}) == 1; }

  template <class T>
  T one_of(std::initializer_list<T> options) {
    return options.begin()[index(options.size())];
  }
  template <class T>
  T one_of(const std::vector<T>& options) {
    return options[index(options.size())];
  }

  template <class Make>
  auto list(std::size_t least, std::size_t most, Make element) {
    std::vector<decltype(element())> elements;
    repeat(least, most, [&] { elements.push_back(element()); });
    return elements;
  }

 protected:
  ~Draw() = default;
  virtual std::uint64_t up_to(std::uint64_t most) = 0;

 private:
  std::uint64_t offset(std::uint64_t low, std::uint64_t high) { return up_to(high - low); }
};

/// Runs `property` on generated cases with RapidCheck, and reports the smallest one that fails.
/// The property takes all its input from `Draw`, one draw per statement: compilers differ in the
/// order in which they evaluate arguments.
void for_all(const std::function<void(Draw&)>& property, int cases = 200);

/// The same, in the order that reads better with a long property.
inline void for_all(int cases, const std::function<void(Draw&)>& property) {
  for_all(property, cases);
}

/// Runs `property` on every series of draws that it can make, so no seed decides what is found.
/// Keep its choices few: their numbers multiply, and 100,000 cases are the most.
void for_every(const std::function<void(Draw&)>& property);

}  // namespace assay
