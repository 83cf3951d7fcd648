# Included after an assignment's project() when `assay new --from` asks CMake for its compiler calls.
# It stands in for the ways in which a project fetches or builds GoogleTest.
include_guard(GLOBAL)

set(FETCHCONTENT_FULLY_DISCONNECTED ON CACHE BOOL "")
foreach(name GOOGLETEST GTEST GOOGLE_TEST)
  set(FETCHCONTENT_SOURCE_DIR_${name} "${CMAKE_CURRENT_LIST_DIR}/googletest" CACHE PATH "")
endforeach()
file(WRITE "${CMAKE_CURRENT_LIST_DIR}/googletest/CMakeLists.txt" "")
file(WRITE "${CMAKE_CURRENT_LIST_DIR}/googletest/empty.cpp" "")

function(assay_define_googletest)
  foreach(name gtest gtest_main gmock gmock_main)
    if(NOT TARGET ${name})
      add_library(${name} STATIC "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/googletest/empty.cpp")
    endif()
  endforeach()
endfunction()

macro(add_subdirectory folder)
  get_filename_component(assay_folder "${folder}" ABSOLUTE)
  if(assay_folder MATCHES "[Gg]oogle_?[Tt]est|[Gg][Tt]est[^/]*$" AND (EXISTS "${assay_folder}/googletest"
      OR EXISTS "${assay_folder}/empty.cpp" OR NOT EXISTS "${assay_folder}/CMakeLists.txt"))
    assay_define_googletest()
  elseif(EXISTS "${assay_folder}/CMakeLists.txt")
    _add_subdirectory(${ARGV})
  endif()
endmacro()

# Older projects download GoogleTest by running CMake on a project of its own.
macro(execute_process)
  if(NOT "${ARGV}" MATCHES "googletest|gtest|submodule")
    _execute_process(${ARGV})
  endif()
endmacro()

function(assay_define_missing_targets)
  foreach(name gtest gtest_main gmock gmock_main GTest Main)
    if(NOT TARGET GTest::${name})
      add_library(GTest::${name} INTERFACE IMPORTED GLOBAL)
    endif()
  endforeach()
endfunction()
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL assay_define_missing_targets)
