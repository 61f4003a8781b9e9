include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_DATADIR}/cmake/scanpd")
configure_package_config_file(packaging/scanpd-config.cmake.in scanpd-config.cmake
  INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(scanpd-config-version.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)

install(TARGETS scanpd EXPORT scanpd-targets COMPONENT library)
install(EXPORT scanpd-targets NAMESPACE scanpd:: DESTINATION "${package_dir}" COMPONENT library)
install(DIRECTORY include/scanpd TYPE INCLUDE COMPONENT library)
install(FILES
  "${PROJECT_BINARY_DIR}/scanpd-config.cmake"
  "${PROJECT_BINARY_DIR}/scanpd-config-version.cmake"
  packaging/scanpd-compiled.cmake
  packaging/scanpd-dependencies.cmake
  DESTINATION "${package_dir}" COMPONENT library)
# The sources lie beside the config file, so that they stay with it when vcpkg moves that folder.
install(DIRECTORY src DESTINATION "${package_dir}" COMPONENT library)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/scanpd" COMPONENT library)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  include(CPack)
endif()
