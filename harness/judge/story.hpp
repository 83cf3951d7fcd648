#pragma once

#include <string>
#include <vector>

#include "assay/script.hpp"
#include "runner/protocol.hpp"

namespace assay::judge {

/// "20", "no exception" or "std::out_of_range".
std::string outcome_of(const detail::Step& step, const protocol::Answer& answer);

/// The calls up to `failing` as C++, each with its answer, and `problem` beside the last.
/// If `failing` is past the last call, the problem came with the end of the case.
std::string tell(const std::vector<detail::Step>& steps,
                 const std::vector<protocol::Answer>& answers, std::size_t failing,
                 const std::string& problem);

}  // namespace assay::judge
