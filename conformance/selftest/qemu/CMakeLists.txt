# A plugin for qemu-user, which compares the traces of the ct runner. It is built for the host.
cmake_minimum_required(VERSION 3.22)
project(oddcheck_tracer LANGUAGES CXX)
set(root ${PROJECT_SOURCE_DIR}/../../..)
include(${root}/cmake/Warnings.cmake)
add_library(tracer MODULE tracer.cpp)
target_include_directories(tracer PRIVATE ${root})
target_compile_features(tracer PRIVATE cxx_std_20)
odd_warnings(tracer)
