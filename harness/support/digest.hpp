#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/files.hpp"

namespace assay {

/// FNV-1a over a series of texts: the same on every machine, and enough to notice a change.
/// It is not collision-proof, so nothing that one student controls may key another's work.
class Digest {
 public:
  Digest& add(std::string_view text) {
    for (const char byte : text) mix(static_cast<unsigned char>(byte));
    mix(text.size());
    return *this;
  }
  Digest& add(const std::vector<std::string>& texts) {
    for (const auto& text : texts) add(text);
    return *this;
  }
  Digest& add(const Files& files) {
    for (const auto& [name, content] : files) add(name).add(content);
    return *this;
  }

  std::uint64_t number() const { return state_; }
  std::string text() const {
    std::string digits;
    for (int shift = 60; shift >= 0; shift -= 4) digits += "0123456789abcdef"[state_ >> shift & 15];
    return digits;
  }

 private:
  void mix(std::uint64_t value) { state_ = (state_ ^ value) * 0x100000001B3; }

  std::uint64_t state_ = 0xCBF29CE484222325;
};

}  // namespace assay
