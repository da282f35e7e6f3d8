# oddcheck-check and oddcheck-check-and-fuzz each link the objects of oddcheck that one command needs. Only Ninja can build some
# of a target's objects and not the others, and only `./run` asks for these programs.
add_custom_target(first_build_programs)
if(NOT CMAKE_GENERATOR STREQUAL Ninja OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  return()
endif()

add_library(oddcheck_absent_commands OBJECT EXCLUDE_FROM_ALL absent_commands.cpp)
add_library(oddcheck_absent_from_check OBJECT EXCLUDE_FROM_ALL absent_from_check.cpp)
foreach(target oddcheck_absent_commands oddcheck_absent_from_check)
  odd_warnings(${target})
  target_compile_options(${target} PRIVATE -Og)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE oddcheck_dependencies oddcurve_settings)
  target_precompile_headers(${target} REUSE_FROM oddcheck_precompiled)
endforeach()

# Single objects are named by their paths, since $<TARGET_OBJECTS> would have the whole of their targets built.
set(objects ${PROJECT_BINARY_DIR}/conformance/CMakeFiles)
set(layers reference core backends values generators runner)
list(TRANSFORM layers REPLACE "(.+)" "$<TARGET_OBJECTS:oddcheck_\\1>")
set(of_both ${layers} oddcheck_absent_commands oddcheck_runner ${objects}/oddcheck_main.dir/commands/cli/main.cpp.o
            ${objects}/oddcheck_commands.dir/Unity/unity_common_cli_check_serve_cxx.cxx.o)

# As in odd_program, oddcurve's objects come first.
get_property(portable GLOBAL PROPERTY ODDCURVE_CORE_SOURCES)
list(FILTER portable EXCLUDE REGEX "/(portable32|adx|ifma)_[^/]*$")
list(TRANSFORM portable REPLACE "^.*/(oddcurve/[^/]*/[^/]*)$" "${PROJECT_BINARY_DIR}/impl/CMakeFiles/oddcurve_core.dir/\\1.o")
list(APPEND portable ${objects}/oddcheck_library.dir/Unity/unity_baseline_cxx.cxx.o)
add_executable(oddcheck-check EXCLUDE_FROM_ALL)
target_link_options(oddcheck-check PRIVATE ${portable})
set_target_properties(oddcheck-check PROPERTIES LINK_DEPENDS "${portable}")
target_link_libraries(oddcheck-check PRIVATE ${of_both} oddcheck_absent_from_check)

add_executable(oddcheck-check-and-fuzz EXCLUDE_FROM_ALL)
target_link_libraries(oddcheck-check-and-fuzz PRIVATE oddcheck_systems oddcheck_library
                      ${objects}/oddcheck_commands.dir/Unity/unity_fuzz_replay_cxx.cxx.o ${of_both} oddcheck_fuzzing)

add_dependencies(first_build_programs oddcheck-check oddcheck-check-and-fuzz)
