# Makes CTest build first if the harness or its tests were edited since it last did.
set(script "${PROJECT_BINARY_DIR}/rebuild.cmake")
file(CONFIGURE OUTPUT "${script}" @ONLY CONTENT [=[
set(stamp [==[@PROJECT_BINARY_DIR@/.built-for-ctest]==])
file(GLOB_RECURSE sources [==[@PROJECT_SOURCE_DIR@/harness/*]==] [==[@PROJECT_SOURCE_DIR@/tests/*]==])
foreach(source IN LISTS sources)
  if("${source}" IS_NEWER_THAN "${stamp}")
    execute_process(COMMAND [==[@CMAKE_COMMAND@]==] --build [==[@PROJECT_BINARY_DIR@]==]
      RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
    if(NOT status EQUAL 0)
      message(FATAL_ERROR "${output}")
    endif()
    file(TOUCH "${stamp}")
    break()
  endif()
endforeach()
]=])
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${script}")
