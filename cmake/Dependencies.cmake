include(FetchContent)

option(ASSAY_FETCH "Build the pinned libraries even where others are installed" $ENV{ASSAY_FETCH})

# A library that was compiled with libstdc++ does not link with libc++, nor the other way round.
# Each of the two has a namespace of its own, which shows in the library's symbols.
function(assay_find_installed package)
  if(ASSAY_FETCH)
    return()
  endif()
  string(TOLOWER ${package} name)
  find_library(ASSAY_INSTALLED_${name} ${name})
  if(ASSAY_INSTALLED_${name})
    set(foreign "NSt3__1")
    if(ASSAY_LIBCXX_VERSION)
      set(foreign "NSt7__cxx11")
    endif()
    file(STRINGS "${ASSAY_INSTALLED_${name}}" symbols REGEX ${foreign} LIMIT_COUNT 1)
    if(symbols)
      message(STATUS "${ASSAY_INSTALLED_${name}} was built with another standard library")
      return()
    endif()
  endif()
  find_package(${package} CONFIG QUIET)
endfunction()

# Takes the installed package if it fits, and otherwise fetches the pinned revision.
macro(assay_need package target repository revision)
  if(NOT TARGET ${target})
    assay_find_installed(${package})
  endif()
  if(NOT TARGET ${target})
    assay_fetch(${package} ${repository} ${revision})
    # Warnings in a library's headers are not ours, and neither is its install.
    add_subdirectory("${assay_fetched}" "${CMAKE_CURRENT_BINARY_DIR}/fetched/${package}" EXCLUDE_FROM_ALL)
    assay_treat_as_system(${target})
  endif()
endmacro()

# The same for a library that is only headers.
function(assay_need_headers target header repository revision folder)
  add_library(${target} INTERFACE)
  find_path(${target}_FOLDER ${header})
  if(${target}_FOLDER AND NOT ASSAY_FETCH)
    target_include_directories(${target} SYSTEM INTERFACE "${${target}_FOLDER}")
    return()
  endif()
  assay_fetch(${target} ${repository} ${revision})
  get_filename_component(prefix ${header} DIRECTORY)
  file(COPY "${assay_fetched}/${folder}/" DESTINATION "${PROJECT_BINARY_DIR}/fetched/include/${prefix}"
    FILES_MATCHING PATTERN "*.hpp" PATTERN "*.ipp")
  target_include_directories(${target} SYSTEM INTERFACE "${PROJECT_BINARY_DIR}/fetched/include")
  target_compile_definitions(${target} INTERFACE ${ARGN})
endfunction()

function(assay_fetch name repository revision)
  message(STATUS "Fetching ${repository} at ${revision}")
  FetchContent_Declare(${name} GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${revision}
    GIT_SUBMODULES "" SOURCE_SUBDIR only-download)
  FetchContent_MakeAvailable(${name})
  FetchContent_GetProperties(${name} SOURCE_DIR folder)
  set(assay_fetched "${folder}" PARENT_SCOPE)
endfunction()

function(assay_treat_as_system target)
  get_target_property(real ${target} ALIASED_TARGET)
  if(real)
    set(target ${real})
  endif()
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_SYSTEM_INCLUDE_DIRECTORIES
    "$<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>")
endfunction()

find_package(Threads REQUIRED)
assay_need(fmt fmt::fmt fmtlib/fmt 12.1.0)
assay_need(nlohmann_json nlohmann_json::nlohmann_json nlohmann/json v3.11.3)
assay_need(GTest GTest::gmock google/googletest v1.14.0)
assay_need(rapidcheck rapidcheck emil-e/rapidcheck ff6af6fc683159deb51c543b065eba14dfcf329b)
assay_need(tomlplusplus tomlplusplus::tomlplusplus marzer/tomlplusplus v3.4.0)
assay_need(CLI11 CLI11::CLI11 CLIUtils/CLI11 v2.4.2)
assay_need_headers(boost_math boost/math/distributions.hpp boostorg/math boost-1.84.0 include/boost/math
  BOOST_MATH_STANDALONE)
