# The programs find their files from their own place, so the prefix can move and be read-only.
install(TARGETS assay assay-judge assay-confine RUNTIME DESTINATION libexec/assay)
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/links")
file(CREATE_LINK ../libexec/assay/assay "${PROJECT_BINARY_DIR}/links/assay" SYMBOLIC)
install(FILES "${PROJECT_BINARY_DIR}/links/assay" DESTINATION bin)

# Sources too: runners are compiled from them, and handouts carry them.
install(DIRECTORY .devcontainer assignments cmake common docs exercises harness reference DESTINATION share/assay)
install(FILES .gitattributes .gitignore assay CMakeLists.txt CMakePresets.json course.toml LICENSE
  DESTINATION share/assay)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(assayConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/assayConfig.cmake "${PROJECT_BINARY_DIR}/assayConfigVersion.cmake"
  DESTINATION share/cmake/assay)

string(REGEX MATCH "^[0-9]+" major "${CMAKE_CXX_COMPILER_VERSION}")
if(ASSAY_IS_CLANG)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang, libclang-rt-${major}-dev, binutils, bubblewrap")
else()
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, g++-${major}, binutils, bubblewrap")
endif()
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libgtest-dev, libgmock-dev, librapidcheck-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "mold, gdb, similarity-tester, tzdata")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Assay project")
include(CPack)
