#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <utility>

#include "assay/counts.hpp"

namespace assay {

/// The one source of chance. A seed gives the same draws with every compiler and library, which
/// the standard distributions do not. Pass it by reference: a copy would repeat the same draws.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  Random(const Random&) = delete;
  Random& operator=(const Random&) = delete;
  virtual ~Random() = default;

  /// Uniform in [0, bound), for bound > 0.
  std::uint64_t below(std::uint64_t bound) {
    if (bound == 0) detail::misuse("called Random::below(0)");
    ++detail::counts.draws;
    return draw(bound - 1);
  }

  /// Uniform in [low, high].
  std::uint64_t between(std::uint64_t low, std::uint64_t high) {
    if (low > high) detail::misuse("called Random::between(low, high) with low > high");
    ++detail::counts.draws;
    return low + draw(high - low);
  }

  bool coin() { return below(2) == 1; }

  /// 64 uniform bits.
  std::uint64_t bits() { return between(0, ~std::uint64_t{0}); }

  /// Puts a vector or array into a uniformly random order.
  template <class Sequence>
  void shuffle(Sequence& sequence) {
    for (std::size_t rest = sequence.size(); rest > 1; --rest) {
      std::swap(sequence[rest - 1], sequence[below(rest)]);
    }
  }

  /// Printing draws nothing. With that seed, a new Random goes on as this one will.
  template <class Char, class Traits>
  friend auto& operator<<(std::basic_ostream<Char, Traits>& out, const Random& random) {
    return out << "Random(" << random.state_ << "U)";
  }

 protected:
  /// Uniform in [0, most]. Every draw comes from here, so a trial can rig or enumerate them.
  virtual std::uint64_t draw(std::uint64_t most) {
    const std::uint64_t bound = most + 1;
    if (bound == 0) return next();
    // Without the lowest 2^64 mod bound values, every remainder is equally likely.
    const std::uint64_t surplus = (0 - bound) % bound;
    std::uint64_t value = next();
    while (value < surplus) value = next();
    return value % bound;
  }

 private:
  /// Steele, Lea and Flood's SplitMix64.
  std::uint64_t next() {
    std::uint64_t value = state_ += 0x9E3779B97F4A7C15;
    detail::counts.draw_checksum += value;
    value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
    value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
    return value ^ (value >> 31);
  }

  std::uint64_t state_;
};

}  // namespace assay
