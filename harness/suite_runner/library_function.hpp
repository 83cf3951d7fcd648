#pragma once

#include <dlfcn.h>

#include <cstdio>

namespace assay::runner {

/// The function that the runner's own one of this name hides: ASan's if it has one, which clang
/// links into the program itself, and else the library's.
template <class Function>
Function library_function(const char* name) {
  char of_sanitizer[64];
  std::snprintf(of_sanitizer, sizeof of_sanitizer, "__interceptor_%s", name);
  void* function = dlsym(RTLD_DEFAULT, of_sanitizer);
  return reinterpret_cast<Function>(function != nullptr ? function : dlsym(RTLD_NEXT, name));
}

}  // namespace assay::runner
