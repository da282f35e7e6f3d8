# oddcheck-check links those objects of oddcheck that a check of `portable` or of a user's backend needs. Only Ninja
# can build some of a target's objects and not the others, and only `./run` asks for this program.
if(NOT CMAKE_GENERATOR STREQUAL Ninja OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  return()
endif()

add_executable(oddcheck-check EXCLUDE_FROM_ALL absent_parts.cpp)
odd_warnings(oddcheck-check)
target_compile_options(oddcheck-check PRIVATE -Og)
target_precompile_headers(oddcheck-check REUSE_FROM oddcheck_precompiled)
set_target_properties(oddcheck-check PROPERTIES POSITION_INDEPENDENT_CODE OFF)
target_compile_options(oddcheck-check PRIVATE -fPIC)  # as the precompiled header is
target_include_directories(oddcheck-check PRIVATE ${PROJECT_SOURCE_DIR})

# In the order of odd_program.
target_link_libraries(oddcheck-check PRIVATE
  "$<FILTER:$<TARGET_OBJECTS:oddcurve_core>,EXCLUDE,/(portable32_|adx_|ifma_|c_)[^/]*$>"
  "$<FILTER:$<TARGET_OBJECTS:oddcheck_library>,INCLUDE,unity_baseline_[^/]*$>"
  $<TARGET_OBJECTS:oddcheck_reference> $<TARGET_OBJECTS:oddcheck_core> $<TARGET_OBJECTS:oddcheck_backends>
  $<TARGET_OBJECTS:oddcheck_values> $<TARGET_OBJECTS:oddcheck_generators> $<TARGET_OBJECTS:oddcheck_runner>
  "$<FILTER:$<TARGET_OBJECTS:oddcheck_commands>,INCLUDE,unity_common_[^/]*$>"
  $<TARGET_OBJECTS:oddcheck_main> oddcheck_runner oddcurve_settings)
