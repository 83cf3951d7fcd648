#include "judge/advice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace assay::judge {
namespace {

/// Whether `lead` is followed by the first digits of a number just below 2^64 or 2^32.
bool has_huge_number(std::string_view text, const std::string& lead) {
  return contains(text, lead + "184467440737095516") || contains(text, lead + "429496729");
}

}  // namespace

std::string advice_on_numbers(std::string_view text) {
  // ASan fills the heap with 0xbe, and the compilers fill locals with 0xfe or 0xaa. These are the
  // first digits of each as 32 and 64 bits, with and without sign, since arithmetic changes the
  // last.
  if (contains_any(text, {"0xbebebe", "-109479558", "320017171", "1374463283923456",
                          "-470211123447498", "value 190,"}))
    return advice::uninitialized_member;
  if (contains_any(text, {"0xfefefe", "-1684301", "427812428", "1837440390087147", "-7234017283807",
                          "value 254,", "0xaaaaaa", "-143165576", "286331153", "1229782938247303"}))
    return advice::uninitialized_local;
  // In a wrong answer, the expected value may be a huge number too.
  const std::string_view got = text.substr(std::min(text.rfind("got "), text.size()));
  if (got.starts_with("got -") && contains(got, "e+30")) return advice::uninitialized_local;
  return has_huge_number(got, "got ") ? advice::wrapped : "";
}

bool passes_huge_number(std::string_view story) {
  return has_huge_number(story.substr(0, story.find("<-- ")), "");
}

std::string advice_on_printing(const Files& sources, const std::string& file, int line) {
  std::string place;
  for (const auto& [name, source] : sources) {
    int number = 0;
    for (const auto& text : lines_of(source)) {
      const std::string code = text.substr(0, text.find("//"));
      if (contains(code, "int main(")) break;
      ++number;
      if (!contains_any(code, {"cout", "cerr", "clog", "printf", "puts("})) continue;
      if (place.empty() || (name == file && number == line))
        place = fmt::format("{}:{}", name, number);
    }
  }
  if (place.empty()) return "";
  return place +
         " prints. Printing is free, but the work for it counts, such as building a string "
         "or copying and visiting items. Try without it.";
}

}  // namespace assay::judge
