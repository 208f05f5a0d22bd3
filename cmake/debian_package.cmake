# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# `cpack` in the build folder makes kh-core_VERSION_ARCH.deb.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME kh-core)
set(CPACK_PACKAGE_CONTACT "The kh_core authors"
  CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION
  "Headers for C++14, the compiled engines, a CMake package, and the khcore program.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The program runs without Boost's headers.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libboost-dev (>= 1.74)")
include(CPack)
