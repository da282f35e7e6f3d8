# oddcheck-check links those objects of oddcheck that a check of `portable` or of a user's backend needs. Only Ninja
# can build some of a target's objects and not the others, and only `./run` asks for this program.
if(NOT CMAKE_GENERATOR STREQUAL Ninja OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_custom_target(oddcheck-check)
  return()
endif()

add_executable(oddcheck-check absent_parts.cpp)
if(NOT ODDCHECK_TESTS)
  set_target_properties(oddcheck-check PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
odd_warnings(oddcheck-check)
target_compile_options(oddcheck-check PRIVATE -Og)
target_precompile_headers(oddcheck-check REUSE_FROM oddcheck_precompiled)
set_target_properties(oddcheck-check PROPERTIES POSITION_INDEPENDENT_CODE OFF)
target_compile_options(oddcheck-check PRIVATE -fPIC)  # as the precompiled header is
target_include_directories(oddcheck-check PRIVATE ${PROJECT_SOURCE_DIR})

# These are named by their paths, since $<TARGET_OBJECTS> would have the whole of their targets built.
get_property(library GLOBAL PROPERTY ODDCURVE_CORE_SOURCES)
list(FILTER library EXCLUDE REGEX "/(portable32|adx|ifma)_[^/]*$")
list(TRANSFORM library REPLACE "^.*/(oddcurve/[^/]*/[^/]*)$" "${PROJECT_BINARY_DIR}/impl/CMakeFiles/oddcurve_core.dir/\\1.o")
set(objects ${PROJECT_BINARY_DIR}/conformance/CMakeFiles)
set(machines ${objects}/oddcheck_library.dir/Unity/unity_baseline_cxx.cxx.o)
set(commands ${objects}/oddcheck_commands.dir/Unity/unity_common_cli_check_serve_cxx.cxx.o)
set(main ${objects}/oddcheck_main.dir/commands/cli/main.cpp.o)

# In the order of odd_program.
set(layers reference core backends values generators runner)
list(TRANSFORM layers REPLACE "(.+)" "$<TARGET_OBJECTS:oddcheck_\\1>")
target_link_libraries(oddcheck-check PRIVATE ${layers} oddcheck_runner oddcurve_settings)
target_link_options(oddcheck-check PRIVATE ${library} ${machines})
set_target_properties(oddcheck-check PROPERTIES LINK_DEPENDS "${library};${machines};${commands};${main}")
target_link_libraries(oddcheck-check PRIVATE ${commands} ${main})
