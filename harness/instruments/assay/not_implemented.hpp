#pragma once

namespace assay {

/// Stands where a stub is still to be written. Replace the call with your code.
[[noreturn]] void not_implemented(const char* function = __builtin_FUNCTION(),
                                  const char* file = __builtin_FILE(), int line = __builtin_LINE());

}  // namespace assay
