# A handout's CMake project. The launcher finds or builds the checker,
# which all of a user's handouts share.
get_filename_component(ASSAY_HOME "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
string(STRIP "${CMAKE_CXX_COMPILER} ${CMAKE_CXX_COMPILER_ARG1}" compiler)
string(REPLACE "  " " " compiler "${compiler}")
string(STRIP "${CMAKE_CXX_FLAGS}" flags)
if(CMAKE_SYSROOT)
  string(APPEND flags " --sysroot=${CMAKE_SYSROOT}")
endif()
string(STRIP "${CMAKE_EXE_LINKER_FLAGS}" link_flags)
set(ASSAY_LAUNCHER_CALL env "CXX=${compiler}" "CXXFLAGS=${flags}" "LDFLAGS=${link_flags}" sh)
include("${CMAKE_CURRENT_LIST_DIR}/Course.cmake")
assay_add_course("${PROJECT_SOURCE_DIR}")
