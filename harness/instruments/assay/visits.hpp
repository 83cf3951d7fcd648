#pragma once

#include <cstdint>
#include <iosfwd>

#include "assay/counts.hpp"

namespace assay {

/// A member for a node of a linked structure. The node's first visit within one operation counts
/// as a probe, so coming back to it is free.
class Visits {
 public:
  void note() const {
    if (last_operation_ != detail::operation) ++detail::counts.probes;
    last_operation_ = detail::operation;
  }

  template <class Char, class Traits>
  friend auto& operator<<(std::basic_ostream<Char, Traits>& out, const Visits& visits) {
    return out << (visits.last_operation_ == detail::operation ? "visited" : "not visited");
  }

 private:
  mutable std::uint64_t last_operation_ = 0;
};

}  // namespace assay
