# Assay compiles exercises with the compiler that built it, in an environment of its own. This file
# records what those calls need from the user's, for harness/compile/configured.hpp.in.

# Like CXXFLAGS, these are read once, so that a later run of CMake in another shell keeps them.
foreach(variable LD_LIBRARY_PATH DYLD_LIBRARY_PATH LIBRARY_PATH CPATH CPLUS_INCLUDE_PATH SDKROOT)
  set(ASSAY_${variable} "$ENV{${variable}}" CACHE STRING "${variable} for exercises")
  if(ASSAY_${variable})
    set(ENV{${variable}} "${ASSAY_${variable}}")
  endif()
endforeach()

# Sets ASSAY_COMPILER_COMMAND to the words of CXX before its first flag, and ASSAY_USER_FLAGS to all flags.
function(assay_split_compiler_call)
  separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_COMPILER_ARG1}")
  set(command "${CMAKE_CXX_COMPILER}")
  while(flags MATCHES "^[^-]")
    list(POP_FRONT flags word)
    list(APPEND command "${word}")
  endwhile()

  # These need a home folder or a network, and the sandbox has neither.
  set(launchers "(^|/)(ccache|sccache|distcc|icecc)(;|$)")
  while(command MATCHES "^[^;]*${launchers}.")
    list(POP_FRONT command)
  endwhile()
  list(POP_FRONT command program)
  find_program(ASSAY_NAMED_COMPILER "${program}" REQUIRED)
  set(program "${ASSAY_NAMED_COMPILER}")
  # They also stand in for a compiler through a link of its name, earlier on PATH.
  get_filename_component(name "${program}" NAME)
  string(REPLACE ":" ";" folders "$ENV{PATH}:/usr/bin")
  foreach(folder IN LISTS folders)
    file(REAL_PATH "${program}" real)
    if(real MATCHES "${launchers}" AND EXISTS "${folder}/${name}")
      set(program "${folder}/${name}")
    endif()
  endforeach()

  foreach(sysroot CMAKE_SYSROOT CMAKE_SYSROOT_COMPILE)
    if(${sysroot})
      list(APPEND flags "--sysroot=${${sysroot}}")
    endif()
  endforeach()
  if(APPLE AND IS_DIRECTORY "${CMAKE_OSX_SYSROOT}")
    list(APPEND flags -isysroot "${CMAKE_OSX_SYSROOT}")
  endif()
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang AND CMAKE_CXX_COMPILER_EXTERNAL_TOOLCHAIN)
    list(APPEND flags "--gcc-toolchain=${CMAKE_CXX_COMPILER_EXTERNAL_TOOLCHAIN}")
  endif()
  separate_arguments(more UNIX_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_EXE_LINKER_FLAGS}")
  set(ASSAY_COMPILER_COMMAND "${program}" ${command} PARENT_SCOPE)
  set(ASSAY_USER_FLAGS ${flags} ${more} PARENT_SCOPE)
endfunction()
assay_split_compiler_call()

function(assay_ask_compiler answer)
  execute_process(COMMAND ${ASSAY_COMPILER_COMMAND} ${ASSAY_USER_FLAGS} ${ARGN}
    OUTPUT_VARIABLE output OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  set(${answer} "${output}" PARENT_SCOPE)
endfunction()

# Sets ASSAY_COMPILER_TOOLS to the programs that the compiler starts, and those that read its objects.
function(assay_find_compiler_tools)
  set(names as ld nm objcopy)
  if(ASSAY_USER_FLAGS MATCHES "-fuse-ld=([a-z]+)")
    list(APPEND names ld.${CMAKE_MATCH_1})
  endif()
  # A wrapper script stays the same when the compiler behind it is updated.
  list(GET ASSAY_COMPILER_COMMAND 0 program)
  file(READ "${program}" start LIMIT 2 HEX)
  if(start STREQUAL "2321")
    list(APPEND names cc1plus)
  endif()
  set(tools "")
  foreach(name IN LISTS names)
    assay_ask_compiler(answer -print-prog-name=${name})
    find_program(ASSAY_TOOL_${name} NAMES "${answer}" ${name} NO_CMAKE_PATH NO_CMAKE_ENVIRONMENT_PATH)
    if(ASSAY_TOOL_${name})
      list(APPEND tools "${ASSAY_TOOL_${name}}")
    endif()
  endforeach()
  set(ASSAY_COMPILER_TOOLS "${tools}" PARENT_SCOPE)
endfunction()
assay_find_compiler_tools()

# GNU objcopy names its default format first. Other tools leave this empty.
execute_process(COMMAND "${ASSAY_TOOL_objcopy}" --info OUTPUT_VARIABLE ASSAY_OBJECT_FORMAT ERROR_QUIET)
string(REGEX MATCH "elf[0-9]+-[a-z0-9-]+" ASSAY_OBJECT_FORMAT "${ASSAY_OBJECT_FORMAT}")

# 0 with another standard library.
set(ASSAY_LIBCXX_VERSION 0)
file(WRITE "${PROJECT_BINARY_DIR}/CMakeFiles/standard_library.cpp" "#include <cstddef>\n")
assay_ask_compiler(assay_macros -E -dM "${PROJECT_BINARY_DIR}/CMakeFiles/standard_library.cpp")
if(assay_macros MATCHES "#define _LIBCPP_VERSION ([0-9][0-9])")
  set(ASSAY_LIBCXX_VERSION ${CMAKE_MATCH_1})
endif()
unset(assay_macros)
