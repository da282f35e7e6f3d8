# oddcurve as a backend for another processor. It needs no library but fmt's headers, so a bare cross compiler builds it.
cmake_minimum_required(VERSION 3.22)
project(oddcheck_foreign LANGUAGES C CXX)
set(root ${PROJECT_SOURCE_DIR}/../../..)
include(${root}/cmake/Warnings.cmake)
add_subdirectory(${root}/impl impl EXCLUDE_FROM_ALL)
odd_warnings(oddcurve_core)

# A copy, since the host's other headers are not the target's.
find_path(FMT_PARENT fmt/format.h PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
file(COPY ${FMT_PARENT}/fmt DESTINATION include)

file(GLOB machines CONFIGURE_DEPENDS ${root}/conformance/backends/library/*.cpp)
set(core ${root}/conformance/core)
add_executable(server main.cpp ${machines} ${root}/impl/oddcurve/backend/every_backend.cpp
               ${core}/base/text.cpp ${core}/protocol/arguments.cpp
               ${core}/protocol/reply.cpp ${core}/protocol/request.cpp
               ${root}/conformance/backends/interface/long_buffer.cpp)
target_include_directories(server PRIVATE ${root})
target_include_directories(server SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/include)
target_compile_definitions(server PRIVATE FMT_HEADER_ONLY)
if(ODDCHECK_DROPS_CARRIES)
  # A copy of the library with a switch for each carry, as in fuzz/CMakeLists.txt.
  find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
  set(watched ${PROJECT_BINARY_DIR}/fuzz/watched)
  execute_process(COMMAND ${Python3_EXECUTABLE} ${root}/fuzz/carries/instrument.py ${root}/impl ${watched}
                  COMMAND_ERROR_IS_FATAL ANY)
  get_property(library GLOBAL PROPERTY ODDCURVE_CORE_SOURCES)
  target_sources(server PRIVATE ${library} ${watched}/site_names.cpp ${root}/fuzz/carries/outcomes.cpp)
  target_include_directories(server BEFORE PRIVATE ${watched})
  target_compile_definitions(server PRIVATE ODDCHECK_DROPS_CARRIES flatten=unused)
  target_compile_options(server PRIVATE -O1 -ffixed-x16 -ffixed-x17)
  target_link_libraries(server PRIVATE oddcurve_settings)
  return()
endif()
target_link_libraries(server PRIVATE oddcurve_core)

# These run the library's own choice of a backend, and its random source.
add_executable(sign ${root}/impl/examples/sign.cpp)
add_executable(exchange ${root}/impl/examples/exchange.c)
set(examples sign exchange)
if(ODDCURVE_FREESTANDING)
  target_compile_definitions(server PRIVATE thread_local=)  # there are no threads
  target_link_options(server PRIVATE LINKER:--gc-sections)  # or std::random_device would ask for a system
  target_sources(sign PRIVATE counting_source.c)
  target_sources(exchange PRIVATE counting_source.c)
else()
  add_executable(ecgfp5 ${root}/impl/examples/ecgfp5.c)  # which asks the system for its random bytes
  list(APPEND examples ecgfp5)
  add_subdirectory(${root}/impl/tests/programs programs EXCLUDE_FROM_ALL)
endif()
foreach(example IN LISTS examples)
  target_link_libraries(${example} PRIVATE oddcurve::static)
endforeach()
