#include "support/digest.hpp"

namespace assay {

Digest& Digest::add(std::string_view text) {
  const auto mix = [](std::uint64_t state, std::uint64_t value) {
    return (state ^ value) * 0x100000001B3;
  };
  std::uint64_t state = state_;
  for (const char byte : text) state = mix(state, static_cast<unsigned char>(byte));
  state_ = mix(state, text.size());
  return *this;
}

Digest& Digest::add(const std::vector<std::string>& texts) {
  for (const auto& text : texts) add(text);
  return *this;
}

Digest& Digest::add(const Files& files) {
  for (const auto& [name, content] : files) add(name).add(content);
  return *this;
}

std::string Digest::text() const {
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4) digits += "0123456789abcdef"[state_ >> shift & 15];
  return digits;
}

}  // namespace assay
