cmake_minimum_required(VERSION 3.22)
project(assay VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "Automated grading of C++ exercises")

include(cmake/Settings.cmake)
include(cmake/Dependencies.cmake)
add_subdirectory(harness)

if(PROJECT_IS_TOP_LEVEL)
  enable_testing()
  if(ASSAY_STAFF)
    add_subdirectory(tests)
  endif()
endif()
