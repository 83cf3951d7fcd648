# A program of its own, since it must run inside the namespaces, just before the command.
file(GLOB confine_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.cpp")
add_executable(assay-confine ${confine_sources})
target_include_directories(assay-confine PRIVATE "${PROJECT_SOURCE_DIR}/harness")
target_compile_options(assay-confine PRIVATE ${ASSAY_WARNINGS})
target_link_libraries(assay-confine PRIVATE ${SECCOMP_LIBRARY})
set_target_properties(assay-confine PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
add_dependencies(assay_sandbox assay-confine)
