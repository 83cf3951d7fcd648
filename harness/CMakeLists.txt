# Most of a small file's compile time goes to its headers, so each target is compiled as one unit.
function(assay_own_source target)
  target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/harness")
  target_compile_options(${target} PRIVATE ${ASSAY_WARNINGS})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ASSAY_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  # g++ is quicker if it collects its garbage later. For the judge it would then need too much memory.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT target STREQUAL assay-judge)
    target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=400000)
  endif()
endfunction()

# assay_module(NAME LIBRARIES... [FOLDERS FOLDERS...]): a library from the folder NAME, or those.
function(assay_module name)
  cmake_parse_arguments(its "" "" FOLDERS ${ARGN})
  if(NOT its_FOLDERS)
    set(its_FOLDERS ${name})
  endif()
  list(TRANSFORM its_FOLDERS APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${its_FOLDERS})
  add_library(assay_${name} STATIC ${sources})
  assay_own_source(assay_${name})
  target_link_libraries(assay_${name} PUBLIC ${its_UNPARSED_ARGUMENTS})
endfunction()

function(assay_program name folder)
  file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
  add_executable(${name} ${sources})
  assay_own_source(${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")
endfunction()

find_package(Iconv REQUIRED)
# A student waits for these to compile. Folders that use the same large headers share a unit, and the
# units start in this order, which keeps two cores busy to the end.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
assay_module(checker assay_records tomlplusplus::tomlplusplus CLI11::CLI11 ${CMAKE_DL_LIBS}
  FOLDERS course compile evaluate cli student)
assay_program(assay-judge judge assay_records GTest::gmock rapidcheck ${CMAKE_DL_LIBS})
assay_module(records assay_base boost_math nlohmann_json::nlohmann_json FOLDERS results statistics)
assay_module(base fmt::fmt Iconv::Iconv Threads::Threads FOLDERS support process job)
target_include_directories(assay_base PUBLIC instruments api)

# The runners are compiled with each solution. This target only shows them to editors and linters.
file(GLOB sources CONFIGURE_DEPENDS runner/*.cpp class_runner/*.cpp suite_runner/*.cpp experiment/*.cpp)
add_library(assay_runner OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(assay_runner PRIVATE assay_base GTest::gmock rapidcheck)
target_compile_options(assay_runner PRIVATE ${ASSAY_WARNINGS})

# An exercise's checks are a library that the judge loads, and that calls back into it.
set_target_properties(assay-judge PROPERTIES ENABLE_EXPORTS ON)

# Suites are compiled against the libraries that the judge has.
foreach(library GTest::gmock GTest::gtest rapidcheck)
  list(APPEND ASSAY_TEST_LIBRARIES "$<TARGET_FILE:${library}>")
  list(APPEND ASSAY_TEST_LIBRARY_FOLDERS "$<TARGET_PROPERTY:${library},INTERFACE_INCLUDE_DIRECTORIES>")
endforeach()
get_target_property(installed rapidcheck IMPORTED)
if(NOT installed)
  list(APPEND ASSAY_TEST_LIBRARY_FOLDERS "$<TARGET_PROPERTY:rapidcheck,SOURCE_DIR>/extras/gtest/include")
endif()
configure_file(compile/configured.hpp.in configured.hpp.in @ONLY)
file(GENERATE OUTPUT generated/configured.hpp INPUT "${CMAKE_CURRENT_BINARY_DIR}/configured.hpp.in")
target_include_directories(assay_checker PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
assay_program(assay-student student/main assay_checker)
add_dependencies(assay-student assay-judge)
add_executable(assay::checker ALIAS assay-student)

# The judge runs every case, so its speed counts. A handout's has fewer cases, and a student waits for
# it to compile. The rest only has to compile quickly.
if(NOT CMAKE_BUILD_TYPE)
  target_compile_options(assay_base PRIVATE -O1)
  foreach(target assay-judge assay_records)
    target_compile_options(${target} PRIVATE $<IF:$<TARGET_EXISTS:assay>,-O1,-Og>)
  endforeach()
endif()

# A handout has no staff tools, and so needs none of their libraries.
if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/staff/CMakeLists.txt")
  add_subdirectory(staff)
endif()
