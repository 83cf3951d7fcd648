# From the environment too, so that it can be asked of the launcher's first build.
option(ASSAY_WERROR "Treat warnings in Assay's own source as errors" $ENV{ASSAY_WERROR})
option(ASSAY_UNITY "Compile each folder as one unit; turn off to work on the harness in an editor" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Whatever CXXFLAGS says, the judge must compute the same on every machine.
add_compile_options(-fsigned-char)
string(REGEX REPLACE "-Ofast|-ffast-math|-ffinite-math-only|-funsafe-math-optimizations" ""
  CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS}")

# A student can do nothing about a warning in the checker, and would wait for the search for one.
set(ASSAY_WARNINGS -w)
if(ASSAY_WERROR OR EXISTS "${PROJECT_SOURCE_DIR}/harness/staff")
  set(ASSAY_WARNINGS -Wall -Wextra -Wpedantic)
endif()
if(ASSAY_WERROR)
  list(APPEND ASSAY_WARNINGS -Werror)
endif()

include(CheckLinkerFlag)
# The cache knows a program by this note, without reading all of it.
check_linker_flag(CXX -Wl,--build-id ASSAY_HAS_BUILD_ID)
if(ASSAY_HAS_BUILD_ID)
  add_link_options(-Wl,--build-id)
endif()
if(ASSAY_USER_FLAGS MATCHES "-fuse-ld=|--ld-path=" AND NOT ASSAY_USER_FLAGS MATCHES "-fuse-ld=mold")
  set(ASSAY_HAS_MOLD OFF)
else()
  check_linker_flag(CXX -fuse-ld=mold ASSAY_HAS_MOLD)
endif()
if(ASSAY_HAS_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

# For harness/compile/configured.hpp.in: Assay compiles solutions with the compiler that built it.
set(ASSAY_MOLD_PATH "")
if(ASSAY_HAS_MOLD)
  find_program(ASSAY_MOLD mold REQUIRED)
  set(ASSAY_MOLD_PATH "${ASSAY_MOLD}")
endif()
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-ftrivial-auto-var-init=pattern ASSAY_HAS_AUTO_VAR_INIT)
macro(assay_set_boolean name)
  if(${ARGN})
    set(${name} true)
  else()
    set(${name} false)
  endif()
endmacro()
assay_set_boolean(ASSAY_IS_CLANG CMAKE_CXX_COMPILER_ID MATCHES Clang)
assay_set_boolean(ASSAY_CAN_FILL_LOCALS ASSAY_HAS_AUTO_VAR_INIT)
assay_set_boolean(ASSAY_WARNINGS_ARE_ERRORS ASSAY_WERROR)
