# A project that uses oddcurve: the installed one, or with -DODDCURVE_REPOSITORY=URL one that it fetches.
cmake_minimum_required(VERSION 3.22)
project(oddcurve_examples LANGUAGES C CXX)

if(ODDCURVE_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(oddcurve GIT_REPOSITORY ${ODDCURVE_REPOSITORY} GIT_TAG main SOURCE_SUBDIR impl)
  FetchContent_MakeAvailable(oddcurve)
else()
  find_package(oddcurve 0.2 REQUIRED)
endif()

add_executable(sign sign.cpp)
target_link_libraries(sign PRIVATE oddcurve::oddcurve)
add_executable(exchange exchange.c)
target_link_libraries(exchange PRIVATE oddcurve::oddcurve)
add_executable(ecgfp5 ecgfp5.c)
target_link_libraries(ecgfp5 PRIVATE oddcurve::oddcurve)
