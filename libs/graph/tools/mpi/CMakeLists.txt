# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

add_executable(khcore-mpi main.cpp)
target_link_libraries(khcore-mpi PRIVATE
  khcore_tool kh_core::compiled Boost::mpi MPI::MPI_CXX)

# Its own component keeps MPI out of the Debian package's dependencies.
install(TARGETS khcore-mpi COMPONENT mpi EXCLUDE_FROM_ALL)
