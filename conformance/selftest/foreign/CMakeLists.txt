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
add_executable(server main.cpp ${machines} ${core}/base/text.cpp ${core}/protocol/arguments.cpp
               ${core}/protocol/reply.cpp ${core}/protocol/request.cpp
               ${root}/conformance/backends/interface/long_buffer.cpp)
target_include_directories(server PRIVATE ${root})
target_include_directories(server SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/include)
target_compile_definitions(server PRIVATE FMT_HEADER_ONLY)
target_link_libraries(server PRIVATE oddcurve_core)

# These run the library's own choice of a backend, and its random source.
add_executable(sign ${root}/impl/examples/sign.cpp)
add_executable(exchange ${root}/impl/examples/exchange.c)
add_executable(ecgfp5 ${root}/impl/examples/ecgfp5.c)
foreach(example sign exchange ecgfp5)
  target_link_libraries(${example} PRIVATE oddcurve::static)
endforeach()
