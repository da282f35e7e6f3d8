# oddcurve. This folder builds alone, with a C++20 compiler and CMake.
cmake_minimum_required(VERSION 3.22)
project(oddcurve VERSION 0.2.0 LANGUAGES CXX DESCRIPTION "The double-odd groups do255e, do255s, jq255e, jq255s and ecGFp5")

option(ODDCURVE_SMALL_TABLES "Tables of about an eighth of the size, for slower keys and signatures" OFF)
option(ODDCURVE_CHECKED "Trap if an invariant of the arithmetic fails. For tests: slow, and not constant-time" OFF)
option(ODDCURVE_ACCEPT_FLAGS "Do not warn of compiler flags under which wiping and constant time are unchecked" OFF)
option(ODDCURVE_INSTALL "Install oddcurve" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# How the sources are compiled, here and in the harness's instrumented copies.
add_library(oddcurve_settings INTERFACE)
target_include_directories(oddcurve_settings INTERFACE . include)
target_compile_features(oddcurve_settings INTERFACE cxx_std_20)
target_compile_definitions(oddcurve_settings INTERFACE $<$<BOOL:${ODDCURVE_SMALL_TABLES}>:ODDCURVE_SMALL_TABLES>
                                                       $<$<BOOL:${ODDCURVE_CHECKED}>:ODDCURVE_CHECKED>)

include(cmake/Flags.cmake)

set(backends oddcurve/backend/portable32.cpp oddcurve/backend/portable.cpp oddcurve/backend/adx.cpp oddcurve/backend/ifma.cpp
             oddcurve/backend/portable32_gfp5.cpp oddcurve/backend/portable_gfp5.cpp oddcurve/backend/adx_gfp5.cpp
             oddcurve/backend/ifma_gfp5.cpp)
set(hashes oddcurve/hash/blake2s.cpp oddcurve/hash/shake256.cpp oddcurve/protocol/do255.cpp oddcurve/protocol/jq255.cpp)
set(interface oddcurve/api/elements.cpp oddcurve/api/private_keys.cpp oddcurve/api/public_keys.cpp
              oddcurve/api/registers.cpp oddcurve/api/scalars.cpp oddcurve/api/wiping.cpp
              oddcurve/backend/all_backends.cpp oddcurve/base/cpu.cpp
              oddcurve/group/generator_tables.cpp oddcurve/protocol/protocols.cpp
              oddcurve/api/ecgfp5.cpp oddcurve/backend/all_gfp5.cpp oddcurve/group/generator_table_gfp5.cpp)

# All but the environment, which the checkers replace.
add_library(oddcurve_core OBJECT ${backends} ${hashes} ${interface} oddcurve/api/c_api.cpp oddcurve/api/c_ecgfp5.cpp)
add_library(oddcurve_environment OBJECT oddcurve/api/environment.cpp)
foreach(part core environment)
  target_link_libraries(oddcurve_${part} PUBLIC oddcurve_settings)
  oddcurve_set_flags(oddcurve_${part})
  set_target_properties(oddcurve_${part} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                                    VISIBILITY_INLINES_HIDDEN ON CXX_EXTENSIONS OFF)
endforeach()
oddcurve_warn_of_unchecked_flags()

include(GNUInstallDirs)
foreach(kind static shared)
  string(TOUPPER ${kind} type)
  add_library(oddcurve_${kind} ${type} $<TARGET_OBJECTS:oddcurve_core> $<TARGET_OBJECTS:oddcurve_environment>)
  add_library(oddcurve::${kind} ALIAS oddcurve_${kind})
  target_include_directories(oddcurve_${kind} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  # A project that has not enabled C++ knows no C++ compiler, and CMake refuses to ask it for a feature of C++.
  target_compile_features(oddcurve_${kind} INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>)
  set_target_properties(oddcurve_${kind} PROPERTIES OUTPUT_NAME oddcurve EXPORT_NAME ${kind})
endforeach()
set_target_properties(oddcurve_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
if(NOT APPLE)
  # The standard library's templates ignore the visibility preset. Binding at once keeps the dynamic linker from
  # saving registers, with secrets in them, deep in the stack.
  target_link_options(oddcurve_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/cmake/exports.map
                                              LINKER:--gc-sections LINKER:--as-needed LINKER:-z,now)
endif()
if(BUILD_SHARED_LIBS)
  add_library(oddcurve::oddcurve ALIAS oddcurve_shared)
else()
  add_library(oddcurve::oddcurve ALIAS oddcurve_static)
endif()

if(ODDCURVE_INSTALL)
  include(cmake/Install.cmake)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  foreach(list backends hashes interface)
    string(TOUPPER ODDCURVE_${list} name)
    list(TRANSFORM ${list} PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
    set_property(GLOBAL PROPERTY ${name} ${${list}})
  endforeach()
  # Prints oddcurve/group/generator_tables.cpp, or with the argument `gfp5` generator_table_gfp5.cpp.
  add_executable(oddcurve_make_tables EXCLUDE_FROM_ALL tools/make_tables.cpp)
  target_link_libraries(oddcurve_make_tables PRIVATE oddcurve_settings)
endif()
