cmake_minimum_required(VERSION 3.22)

# The launcher compares this to learn whether a build has the compiler and flags that it is asked for.
# It comes before project(), which changes CXX.
if(NOT DEFINED ASSAY_TOOLCHAIN_VARIABLES)
  set(ASSAY_TOOLCHAIN_VARIABLES "$ENV{CXX}|$ENV{CXXFLAGS}|$ENV{LDFLAGS}|" CACHE INTERNAL "")
endif()

project(assay VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "Automated grading of C++ exercises")

include(cmake/Toolchain.cmake)
include(cmake/Settings.cmake)
include(cmake/Dependencies.cmake)
set(ASSAY_HOME "${PROJECT_SOURCE_DIR}" CACHE INTERNAL "The folder that holds Assay's harness/")
include(cmake/Course.cmake)
add_subdirectory(harness)

# The copy in a handout has no course of its own.
if(PROJECT_IS_TOP_LEVEL AND EXISTS "${PROJECT_SOURCE_DIR}/course.toml")
  enable_testing()
  include(cmake/Rebuild.cmake)
  assay_add_course("${PROJECT_SOURCE_DIR}")
  if(TARGET assay)
    include(cmake/Install.cmake)
  endif()
  if(TARGET assay AND EXISTS "${PROJECT_SOURCE_DIR}/tests/CMakeLists.txt")
    add_subdirectory(tests)
  endif()
endif()
