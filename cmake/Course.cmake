# For students' code, in Assay and in editors: those that point to a mistake and not to a style.
set(ASSAY_SOLUTION_WARNINGS -Wall -Wextra -Wshadow -Wno-sign-compare -Wno-unused-parameter -Wno-unused-function
  -Wno-missing-field-initializers -Wno-unknown-pragmas -Wno-comment -Wno-ignored-qualifiers
  -Wno-deprecated-copy CACHE INTERNAL "")

# assay_add_course(FOLDER): one CTest test for each check of the course in FOLDER, two targets for each
# exercise, and entries in compile_commands.json. With `ctest -C Selftest` the tests are `assay verify`.
#
# The checker compiles the exercises, for targets and tests alike, so that they agree with grading.
# Each test builds what it needs when it runs. So none is ever stale, a compile error stays in its own
# exercise, and a new exercise needs no edit here.
function(assay_add_course course)
  get_filename_component(course "${course}" ABSOLUTE)
  string(MD5 id "${course}")
  string(SUBSTRING ${id} 0 8 id)
  set(tests course-${id}-tests.cmake)
  set(verify "")
  if(TARGET assay::assay)
    set(verify "[==[--verify-with=$<TARGET_FILE:assay::assay>]==]")
  endif()

  # A build folder within the course is moved or copied with it, and must then test that copy.
  # So the script uses paths from its own folder, in which CTest runs it.
  set(course_in_script "${course}")
  cmake_path(IS_PREFIX course "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE is_within_course)
  if(is_within_course)
    file(RELATIVE_PATH way_up "${CMAKE_CURRENT_BINARY_DIR}" "${course}")
    set(course_in_script "./${way_up}")
  endif()
  if(ASSAY_LAUNCHER_CALL)
    set(checker ${ASSAY_LAUNCHER_CALL} "${course}/assay")
    list(JOIN ASSAY_LAUNCHER_CALL "]==] [==[" words)
    set(checker_in_script "[==[${words}]==] \"\${course}/assay\"")
  else()
    set(checker assay::checker)
    set(checker_in_script "[==[$<TARGET_FILE:assay::checker>]==]")
  endif()

  file(GENERATE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/course-${id}.cmake" CONTENT "
set(course [==[${course_in_script}]==])
set(options)
if(CTEST_CONFIGURATION_TYPE STREQUAL Selftest)
  set(options ${verify})
endif()
execute_process(RESULT_VARIABLE status
  COMMAND ${checker_in_script} ctest-list ${tests} --course \"\${course}\" \${options})
if(NOT status EQUAL 0)
  message(FATAL_ERROR \"The course's checks could not be listed.\")
endif()
include(${tests})
")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES course-${id}.cmake)
  add_custom_target(course-${id} ALL COMMAND ${checker} ctest-list ${tests} --course "${course}"
    COMMENT "Compiling the course's checks" VERBATIM USES_TERMINAL)

  assay_print_scores_after_ctest(${tests})
  assay_describe_sources_to_editors(course-${id}-sources "${course}")
  # Last of all, so that the project's own targets keep their names.
  cmake_language(EVAL CODE "cmake_language(DEFER CALL assay_add_exercises course-${id} [==[${course}]==] [==[${checker}]==])")
endfunction()

# `ctest-list` writes the script beside the tests.
function(assay_print_scores_after_ctest tests)
  set(custom "${CMAKE_CURRENT_BINARY_DIR}/CTestCustom.cmake")
  set(line "list(APPEND CTEST_CUSTOM_POST_TEST \"sh ${tests}.sh summary\")\n")
  file(TOUCH "${CMAKE_CURRENT_BINARY_DIR}/${tests}.sh")
  if(EXISTS "${custom}")
    file(STRINGS "${custom}" present REGEX "${tests}")
  endif()
  if(NOT present)
    file(APPEND "${custom}" "${line}")
  endif()
endfunction()

# NAME compiles an exercise. NAME_tests is the student's own tests as a program with debug information.
function(assay_add_exercises checks course checker)
  set(placeholder "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/placeholder.cpp")
  file(CONFIGURE OUTPUT "${placeholder}" CONTENT "int main() { return 1; }\n")
  file(GLOB settings CONFIGURE_DEPENDS "${course}/exercises/*/exercise.toml")
  foreach(file IN LISTS settings)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    set(target ${name})
    if(NOT name MATCHES "^[a-z][a-z0-9_]*$")
      continue()  # CTest reports it
    elseif(TARGET ${name} OR TARGET ${name}_tests OR name MATCHES "^(all|clean|help|install|package|test)$")
      set(target ${checks}-${name})
    endif()
    set(build ${checker} ctest-build ${name} --course "${course}")
    add_custom_target(${target} ALL COMMAND ${build} COMMENT "Compiling ${name}" VERBATIM)
    add_dependencies(${target} ${checks})

    # An IDE runs and debugs only what CMake knows as a program. So CMake links one, and the checker replaces it.
    file(GLOB_RECURSE files CONFIGURE_DEPENDS "${folder}/*")
    add_executable(${target}_tests EXCLUDE_FROM_ALL "${placeholder}")
    add_dependencies(${target}_tests ${checks})
    set_target_properties(${target}_tests PROPERTIES LINK_DEPENDS "${files}" EXPORT_COMPILE_COMMANDS OFF
      DEBUGGER_WORKING_DIRECTORY "${folder}")
    add_custom_command(TARGET ${target}_tests POST_BUILD
      COMMAND ${build} --own-tests $<TARGET_FILE:${target}_tests> VERBATIM)
  endforeach()
endfunction()

function(assay_describe_sources_to_editors target course)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${course}/exercises/*.cpp" "${course}/reference/*.cpp")
  if(NOT sources)
    return()
  endif()
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${sources})
  set_target_properties(${target} PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS ON EXPORT_COMPILE_COMMANDS ON)
  target_include_directories(${target} PRIVATE "${ASSAY_HOME}/harness/instruments" "${ASSAY_HOME}/harness/api")
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH path "${course}" "${source}")
    string(REGEX REPLACE "^[^/]+/([^/]+).*" "${course}/exercises/\\1" exercise "${path}")
    set_property(SOURCE "${source}" PROPERTY INCLUDE_DIRECTORIES "${exercise}" "${exercise}/checks"
      "${exercise}/tests" "${course}/common")
    if(path MATCHES "^reference/|/checks/" AND NOT path MATCHES "/wrong/|/tests/")
      set_property(SOURCE "${source}" PROPERTY COMPILE_OPTIONS ${ASSAY_WARNINGS})
    elseif(NOT path MATCHES "/tests/|/my_tests.cpp$")
      set_property(SOURCE "${source}" PROPERTY COMPILE_OPTIONS ${ASSAY_SOLUTION_WARNINGS}
        -include "${ASSAY_HOME}/harness/compile/prelude.hpp")
    endif()
  endforeach()
endfunction()
