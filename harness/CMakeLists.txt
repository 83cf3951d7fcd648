# One folder, one job, one library. A folder may use only the folders that it links.
function(assay_module name)
  file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${name}/*.cpp")
  if(NOT sources)
    return()
  endif()
  add_library(assay_${name} STATIC ${sources})
  target_include_directories(assay_${name} PUBLIC "${PROJECT_SOURCE_DIR}/harness")
  target_compile_options(assay_${name} PRIVATE ${ASSAY_WARNINGS})
  target_link_libraries(assay_${name} PUBLIC ${ARGN})
endfunction()

assay_module(support fmt::fmt Threads::Threads)
assay_module(process assay_support)
assay_module(results assay_support nlohmann_json::nlohmann_json)

if(ASSAY_STAFF)
  add_subdirectory(staff)
endif()
