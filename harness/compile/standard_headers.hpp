#pragma once

#include <map>
#include <string>

namespace assay {

/// Standard libraries differ in which headers include which others. For a compiler's errors on
/// unknown names, this gives the standard headers that declare them, each with one such name.
std::map<std::string, std::string> standard_headers_for(const std::string& errors);

}  // namespace assay
