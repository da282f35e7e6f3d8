# oddcurve. This folder builds alone, with a C++20 compiler and CMake.
cmake_minimum_required(VERSION 3.22)
set(version_header ${CMAKE_CURRENT_SOURCE_DIR}/include/oddcurve/version.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_header})
file(STRINGS ${version_header} version REGEX "^#define ODDCURVE_VERSION_[A-Z]+ [0-9]+$")
list(TRANSFORM version REPLACE ".* " "")
list(JOIN version . version)
project(oddcurve VERSION ${version} LANGUAGES CXX DESCRIPTION "The double-odd groups do255e, do255s, jq255e, jq255s and ecGFp5")

set(has_no_system OFF)
if(CMAKE_SYSTEM_NAME STREQUAL Generic)
  set(has_no_system ON)
endif()
set(ODDCURVE_BACKENDS "" CACHE STRING "A list among portable32, portable, adx and ifma. Empty for all that are of use")
option(ODDCURVE_SMALL_TABLES "Small tables and small code, for a slower library" OFF)
option(ODDCURVE_FREESTANDING "For no operating system: the program defines oddcurve_random_bytes" ${has_no_system})
set(ODDCURVE_LEVEL "" CACHE STRING "-O2, -O3 or -Os. Empty for -Os if the build or its tables are small, and else -O2")
option(ODDCURVE_CHECKED "Trap if an invariant of the arithmetic fails. For tests: slow, and not constant-time" OFF)
option(ODDCURVE_ACCEPT_FLAGS "Do not warn of compiler flags under which wiping and constant time are unchecked" OFF)
option(ODDCURVE_ACCEPT_PLATFORM "Do not warn of a system or a compiler that is not supported" OFF)
option(ODDCURVE_INSTALL "Install oddcurve" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# How the sources are compiled, here and in the harness's instrumented copies.
add_library(oddcurve_settings INTERFACE)
target_include_directories(oddcurve_settings INTERFACE . include)
target_compile_features(oddcurve_settings INTERFACE cxx_std_20)
target_compile_definitions(oddcurve_settings INTERFACE $<$<BOOL:${ODDCURVE_SMALL_TABLES}>:ODDCURVE_SMALL_TABLES>
                                                       $<$<BOOL:${ODDCURVE_FREESTANDING}>:ODDCURVE_FREESTANDING>
                                                       $<$<BOOL:${ODDCURVE_CHECKED}>:ODDCURVE_CHECKED>)

include(cmake/Flags.cmake)
include(cmake/Platform.cmake)
include(cmake/Sources.cmake)
oddcurve_inspect_platform()

# All but the environment, which the checkers replace.
add_library(oddcurve_core OBJECT ${core_sources} ${c_sources})
add_library(oddcurve_environment OBJECT ${environment_sources})
set(has_shared_library ON)
set(kinds static shared)
get_property(can_share GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(ODDCURVE_FREESTANDING OR NOT can_share OR object_format STREQUAL wasm)
  set(has_shared_library OFF)
  set(kinds static)
endif()
foreach(part core environment)
  target_link_libraries(oddcurve_${part} PUBLIC oddcurve_settings)
  oddcurve_set_flags(oddcurve_${part})
  set_target_properties(oddcurve_${part} PROPERTIES POSITION_INDEPENDENT_CODE ${has_shared_library} CXX_VISIBILITY_PRESET hidden
                                                    VISIBILITY_INLINES_HIDDEN ON CXX_EXTENSIONS OFF)
endforeach()
oddcurve_warn_of_unchecked_flags()
target_compile_definitions(oddcurve_environment PRIVATE $<$<BOOL:${ODDCURVE_ACCEPT_PLATFORM}>:ODDCURVE_ACCEPT_PLATFORM>)

include(GNUInstallDirs)
foreach(kind IN LISTS kinds)
  string(TOUPPER ${kind} type)
  add_library(oddcurve_${kind} ${type} $<TARGET_OBJECTS:oddcurve_core> $<TARGET_OBJECTS:oddcurve_environment>)
  add_library(oddcurve::${kind} ALIAS oddcurve_${kind})
  target_include_directories(oddcurve_${kind} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  # A project that has not enabled C++ knows no C++ compiler, and CMake refuses to ask it for a feature of C++.
  target_compile_features(oddcurve_${kind} INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>)
  set_target_properties(oddcurve_${kind} PROPERTIES OUTPUT_NAME oddcurve EXPORT_NAME ${kind})
endforeach()
if(has_shared_library)
  set_target_properties(oddcurve_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
endif()
if(has_shared_library AND NOT APPLE AND NOT object_format STREQUAL other)
  # The standard library's templates ignore the visibility preset. Binding at once keeps the dynamic linker from
  # saving registers, with secrets in them, deep in the stack.
  target_link_options(oddcurve_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/cmake/exports.map
                                              LINKER:--gc-sections LINKER:--as-needed LINKER:-z,now)
endif()
if(BUILD_SHARED_LIBS AND has_shared_library)
  add_library(oddcurve::oddcurve ALIAS oddcurve_shared)
else()
  add_library(oddcurve::oddcurve ALIAS oddcurve_static)
endif()

if(ODDCURVE_INSTALL)
  include(cmake/Install.cmake)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  # For the harness's own copies of the library.
  list(TRANSFORM core_sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  set_property(GLOBAL PROPERTY ODDCURVE_CORE_SOURCES ${core_sources})
  # Prints the files oddcurve/group/generator_table_*.cpp.
  add_executable(oddcurve_make_tables EXCLUDE_FROM_ALL tools/make_tables.cpp)
  target_link_libraries(oddcurve_make_tables PRIVATE oddcurve_settings)
endif()
