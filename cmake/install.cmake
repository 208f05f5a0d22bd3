# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# The headers, and what find_package(kh_core) reads.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/kh_core)

install(DIRECTORY boost TYPE INCLUDE FILES_MATCHING PATTERN *.hpp)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/kh-core
  RENAME copyright)

install(TARGETS kh_core EXPORT kh_core)
install(EXPORT kh_core NAMESPACE kh_core:: FILE kh_core-targets.cmake
  DESTINATION ${package_dir})
write_basic_package_version_file(kh_core-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/kh_core-config.cmake
  ${PROJECT_BINARY_DIR}/kh_core-config-version.cmake DESTINATION ${package_dir})
