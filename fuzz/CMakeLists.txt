if(ODDCHECK_FUZZER)
  include(Fuzzer.cmake)
  return()
endif()

# The targets, which need no fuzzing engine. Among the layers this one lies just below the commands.
odd_layer(oddcheck_fuzzing fuzz)
target_sources(oddcheck_fuzzing PRIVATE parsers.cpp targets.cpp)
set_source_files_properties(parsers.cpp targets.cpp PROPERTIES UNITY_GROUP fuzzing)
target_link_libraries(oddcheck_fuzzing PUBLIC oddcheck_runner)
target_compile_options(oddcheck_fuzzing PRIVATE -Og)

if(NOT ODDCHECK_TESTS)
  return()
endif()

# These are built into the fuzzer. Here they are listed for the linter.
add_library(oddcheck_fuzz_entry OBJECT EXCLUDE_FROM_ALL engine/main.cpp carries/feedback.cpp tests/gmp_plugin.c
            tests/masking_plugin.c)
odd_add_folders(oddcheck_fuzz_entry fuzz engine+mutator)
target_link_libraries(oddcheck_fuzz_entry PRIVATE oddcheck_fuzzing oddcurve_settings)

# oddcheck with a switch for each carry, for the measure of the harness.
include(carries/Watched.cmake)
add_library(oddcheck_carries OBJECT carries/outcomes.cpp)
target_link_libraries(oddcheck_carries PUBLIC oddcheck_fuzzing oddcurve_settings)
target_compile_definitions(oddcheck_carries PUBLIC ODDCHECK_DROPS_CARRIES)
odd_warnings(oddcheck_carries)
foreach(part library systems)
  odd_backends(oddcheck_watched_${part} ${part} ${watched})
  add_dependencies(oddcheck_watched_${part} watched_copy)
  target_link_libraries(oddcheck_watched_${part} PRIVATE oddcheck_carries)
  odd_compile_quickly(oddcheck_watched_${part})
endforeach()
target_sources(oddcheck_watched_library PRIVATE ${watched}/site_names.cpp)
target_compile_definitions(oddcheck_watched_library PRIVATE ODDCURVE_CHECKED)
target_compile_options(oddcheck_watched_library PRIVATE $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-mno-red-zone>)
odd_program(oddcheck-carries oddcheck_watched_library oddcheck_watched_systems oddcheck_carries)
set_target_properties(oddcheck-carries oddcheck_carries oddcheck_watched_library oddcheck_watched_systems
                      PROPERTIES EXCLUDE_FROM_ALL ON)
