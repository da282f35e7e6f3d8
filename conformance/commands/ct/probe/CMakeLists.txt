# The ct runner, oddcheck-probe, is linked with the objects that ship. This folder also builds alone, for another
# compiler or other flags.
cmake_minimum_required(VERSION 3.22)
if(NOT TARGET oddcurve_core)
  project(oddcheck_probe LANGUAGES C CXX)
  include(../../../../cmake/Warnings.cmake)
  add_subdirectory(../../../../impl impl EXCLUDE_FROM_ALL)
  odd_warnings(oddcurve_core)
  add_subdirectory(../../../../impl/tests/programs programs EXCLUDE_FROM_ALL)
endif()

include(../../../../cmake/Requirements.cmake)
foreach(function getcontext makecontext setcontext)
  odd_require_function(${function} ucontext.h "oddcheck-probe needs the GNU C library; musl lacks this function.")
endforeach()

add_executable(oddcheck-probe main.cpp operations.cpp cpp_operations.cpp first_call.cpp residue.cpp valgrind.cpp
               ../../../../impl/oddcurve/backend/every_backend.cpp)
target_include_directories(oddcheck-probe PRIVATE ../../../..)
target_link_libraries(oddcheck-probe PRIVATE oddcurve_core ${CMAKE_DL_LIBS})
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  find_library(ZYDIS_LIBRARY Zydis REQUIRED)
  odd_require_function(ZydisDecoderDecodeFull Zydis/Zydis.h "oddcheck-probe needs Zydis 4; Zydis 3 lacks this function."
                       ${ZYDIS_LIBRARY})
  target_sources(oddcheck-probe PRIVATE stepper.cpp trace.cpp)
  target_link_libraries(oddcheck-probe PRIVATE ${ZYDIS_LIBRARY})
else()
  target_sources(oddcheck-probe PRIVATE emulated_trace.cpp)
endif()
set_target_properties(oddcheck-probe PROPERTIES UNITY_BUILD ON POSITION_INDEPENDENT_CODE ON)
# Link-time optimisation does not see the assembly of stepper.cpp, and drops the variables that it uses. Without
# optimisation, this program's own functions would leave copies of the secrets on the stack.
target_compile_options(oddcheck-probe PRIVATE -fno-lto -O2)
# Functions are bound on their first call, which is the worst case for the library, whatever the system's default.
target_compile_options(oddcheck-probe PRIVATE -fplt)
target_link_options(oddcheck-probe PRIVATE -pie LINKER:-z,lazy)
odd_warnings(oddcheck-probe)
