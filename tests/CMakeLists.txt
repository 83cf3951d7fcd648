include(GoogleTest)

function(assay_tests name folder)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  add_executable(${name}_tests ${sources})
  assay_own_source(${name}_tests)
  target_compile_definitions(${name}_tests PRIVATE ASSAY_BIN="${PROJECT_BINARY_DIR}/bin"
    ASSAY_SOURCE="${PROJECT_SOURCE_DIR}" ASSAY_COMPILER="${CMAKE_CXX_COMPILER}")
  target_link_libraries(${name}_tests PRIVATE ${ARGN} assay_base GTest::gmock_main)
endfunction()

function(assay_register name)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 300 ${ARGN})
endfunction()

assay_tests(core unit/core assay_checker assay_authoring assay_similarity rapidcheck)
target_sources(core_tests PRIVATE ../harness/judge/draw_record.cpp ../harness/judge/shrink.cpp ../harness/judge/story.cpp)
target_include_directories(core_tests PRIVATE "${PROJECT_SOURCE_DIR}/common")
assay_tests(intake unit/intake assay_intake rapidcheck)
assay_tests(report unit/report assay_report)
assay_tests(roster unit/roster assay_grading)
assay_tests(sandbox unit/sandbox assay_sandbox)
assay_tests(commands commands assay_records nlohmann_json::nlohmann_json)
add_dependencies(commands_tests assay assay-student)
add_custom_target(assay-tests)
foreach(name core intake report roster sandbox commands)
  assay_register(${name} TEST_PREFIX harness. PROPERTIES LABELS harness)
  add_dependencies(assay-tests ${name}_tests)
endforeach()

# `assay selftest` runs `ctest -C Quick` in this folder alone, and so compiles no other exercise.
foreach(name bounded_queue chained_table probe_sequences open_addressing universal_hashing)
  add_test(NAME verify.${name} CONFIGURATIONS Quick
    COMMAND assay verify ${name} --jobs 1 --course "${PROJECT_SOURCE_DIR}")
  set_tests_properties(verify.${name} PROPERTIES LABELS verify COST 1000)
endforeach()

# These build whole projects, so they are listed only under `ctest -C Selftest`.
assay_tests(projects projects assay_checker assay_output assay_roster rapidcheck)
add_dependencies(projects_tests assay assay-student)
add_dependencies(assay-programs assay-tests projects_tests)
assay_register(projects TEST_PREFIX project. NO_PRETTY_VALUES PROPERTIES LABELS project)
get_directory_property(lists TEST_INCLUDE_FILES)
list(POP_BACK lists of_projects)
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/projects.cmake" "
if(CTEST_CONFIGURATION_TYPE STREQUAL Selftest)
  include([==[${of_projects}]==])
endif()
")
set_directory_properties(PROPERTIES TEST_INCLUDE_FILES "${lists};${CMAKE_CURRENT_BINARY_DIR}/projects.cmake")

assay_program(assay-benchmark benchmark assay_authoring assay_grading)
add_dependencies(assay-benchmark assay assay-student)
