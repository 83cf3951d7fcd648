# Makes CTest build first if the harness or its tests were edited since it last did. It builds no
# exercise, since a typo in one must not keep the others from being checked.
add_custom_target(assay-programs)
add_dependencies(assay-programs assay-student)
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/rebuild.cmake" @ONLY CONTENT [=[
set(build [==[@PROJECT_BINARY_DIR@]==])
get_filename_component(made_in "${build}" REALPATH)
execute_process(COMMAND pwd -P OUTPUT_VARIABLE lies_in OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT made_in STREQUAL lies_in)
  message(FATAL_ERROR "This build was made in ${build}, and would test the files there. "
    "Run ./assay list, which mends that, or delete this build folder and configure again.")
endif()

set(stamp "${build}/.built-for-ctest")
file(GLOB_RECURSE sources [==[@PROJECT_SOURCE_DIR@/harness/*]==] [==[@PROJECT_SOURCE_DIR@/tests/*]==])
foreach(source IN LISTS sources)
  if("${source}" IS_NEWER_THAN "${stamp}")
    execute_process(COMMAND [==[@CMAKE_COMMAND@]==] --build "${build}" --target assay-programs
      RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
    if(NOT status EQUAL 0)
      message(FATAL_ERROR "${output}")
    endif()
    file(TOUCH "${stamp}")
    break()
  endif()
endforeach()
]=])
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES rebuild.cmake)
