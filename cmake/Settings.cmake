# A handout has no staff tools, and so needs none of their libraries.
if(EXISTS "${PROJECT_SOURCE_DIR}/harness/staff" AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  option(ASSAY_STAFF "Build the tools for grading and for writing exercises" ON)
else()
  set(ASSAY_STAFF OFF)
endif()
option(ASSAY_WERROR "Treat warnings in Assay's own source as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(ASSAY_WARNINGS -Wall -Wextra -Wpedantic)
if(ASSAY_WERROR)
  list(APPEND ASSAY_WARNINGS -Werror)
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold ASSAY_HAS_MOLD)
if(ASSAY_HAS_MOLD)
  add_link_options(-fuse-ld=mold)
endif()
