#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

namespace assay {

/// Finds the texts that are worth comparing with one, in time that does not grow with their number.
/// Where two are alike, they share runs of tokens that few others have.
class RareRuns {
 public:
  /// Each code has blanks between its tokens.
  RareRuns(const std::vector<std::string>& codes, std::size_t run_length);

  /// The places of at most `most` others, those that share most of its rarest runs first.
  std::vector<std::size_t> likeliest_for(std::size_t code, std::size_t most) const;

 private:
  using Holders = std::vector<std::size_t>;

  std::unordered_map<std::uint64_t, Holders> holders_;  ///< by a run's digest
  std::vector<std::vector<const Holders*>> runs_;       ///< of each code
};

}  // namespace assay
