#include "compile/source_code.hpp"

#include <algorithm>
#include <cctype>

namespace assay {

bool is_word(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

std::string code_only(std::string source) {
  for (std::size_t at = 0; at < source.size(); ++at) {
    std::size_t end = at;
    if (source.compare(at, 2, "//") == 0) {
      end = source.find('\n', at);
    } else if (source.compare(at, 2, "/*") == 0) {
      end = std::min(source.find("*/", at + 2), source.size()) + 2;
    } else if (source[at] == '"' || (source[at] == '\'' && (at == 0 || !is_word(source[at - 1])))) {
      for (end = at + 1; end < source.size() && source[end] != source[at];)
        end += source[end] == '\\' ? 2 : 1;
      ++end;
    }
    if (end == at) continue;
    for (; at < std::min(end, source.size()); ++at) source[at] = source[at] == '\n' ? '\n' : ' ';
    --at;
  }
  return source;
}

}  // namespace assay
