include(GoogleTest)

# Each folder of unit/ tests the harness folder of the same name.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/unit" unit/*)
foreach(name IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS unit/${name}/*.cpp)
  if(NOT sources OR NOT TARGET assay_${name})
    continue()
  endif()
  add_executable(${name}_tests ${sources})
  target_compile_options(${name}_tests PRIVATE ${ASSAY_WARNINGS})
  target_compile_definitions(${name}_tests PRIVATE ASSAY_BIN="${PROJECT_BINARY_DIR}/bin")
  target_link_libraries(${name}_tests PRIVATE assay_${name} assay_process GTest::gmock_main rapidcheck rapidcheck_gtest)
  gtest_discover_tests(${name}_tests TEST_PREFIX "harness." DISCOVERY_MODE PRE_TEST
    DISCOVERY_TIMEOUT 120 PROPERTIES LABELS harness)
endforeach()
