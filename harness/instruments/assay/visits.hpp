#pragma once

#include <cstdint>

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

 private:
  mutable std::uint64_t last_operation_ = 0;
};

}  // namespace assay
