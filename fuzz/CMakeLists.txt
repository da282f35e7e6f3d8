# The targets and the mutator, which need no fuzzing engine. Among the layers this one lies just below the commands.
odd_layer(oddcheck_fuzzing fuzz)
target_sources(oddcheck_fuzzing PRIVATE mutator.cpp parsers.cpp targets.cpp)
set_source_files_properties(mutator.cpp parsers.cpp targets.cpp PROPERTIES UNITY_GROUP fuzzing)
target_link_libraries(oddcheck_fuzzing PUBLIC oddcheck_runner)

if(NOT ODDCHECK_FUZZER AND NOT ODDCHECK_TESTS)
  return()
endif()

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# The library with each carry watched. The rewritten headers go to `watched`.
set(watched ${CMAKE_CURRENT_BINARY_DIR}/watched)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/impl ${PROJECT_SOURCE_DIR}/impl/oddcurve/*.hpp)
list(TRANSFORM headers PREPEND ${watched}/ OUTPUT_VARIABLE watched_headers)
list(TRANSFORM headers PREPEND ${PROJECT_SOURCE_DIR}/impl/)
add_custom_command(OUTPUT ${watched}/site_names.cpp BYPRODUCTS ${watched_headers}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/carries/instrument.py ${PROJECT_SOURCE_DIR}/impl ${watched}
  DEPENDS carries/instrument.py ${headers})

# Whatever is compiled before the copy exists would silently take the plain headers.
add_custom_target(watched_copy DEPENDS ${watched}/site_names.cpp)

odd_backends(oddcheck_watched_library library ${watched})
add_dependencies(oddcheck_watched_library watched_copy)
target_sources(oddcheck_watched_library PRIVATE ${watched}/site_names.cpp)
target_compile_definitions(oddcheck_watched_library PRIVATE ODDCURVE_CHECKED)
target_link_libraries(oddcheck_watched_library PRIVATE oddcheck_fuzzing)
add_library(oddcheck_carries OBJECT carries/carries.cpp carries/feedback.cpp)
target_link_libraries(oddcheck_carries PUBLIC oddcheck_fuzzing oddcurve_settings)
odd_warnings(oddcheck_carries)
# A sanitizer would put guard zones into the section that libFuzzer reads as one array.
target_compile_options(oddcheck_carries PRIVATE -O3 -fno-sanitize=all)

add_library(oddcheck_fuzz_entry OBJECT main.cpp session.cpp)
set_target_properties(oddcheck_fuzz_entry PROPERTIES UNITY_BUILD ON)
target_link_libraries(oddcheck_fuzz_entry PUBLIC oddcheck_fuzzing oddcurve_settings)
odd_warnings(oddcheck_fuzz_entry)

if(ODDCHECK_FUZZER)
  # Comparisons are not traced: constant-time code has none to learn from, and they halve the speed.
  set(coverage -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls)
  set(engine -fsanitize=fuzzer)
  if(ODDCHECK_FUZZING_ENGINE)
    set(coverage "")
    separate_arguments(engine UNIX_COMMAND "${ODDCHECK_FUZZING_ENGINE}")
  endif()
  target_compile_options(oddcheck_watched_library PRIVATE ${coverage})
  target_compile_options(oddcheck_systems PRIVATE ${coverage})

  # The eight systems run the same limb code as `portable`, so watching them too would only cost time. The
  # watched copy gets a namespace of its own, or the linker would mix the two.
  target_compile_definitions(oddcheck_watched_library PRIVATE oddcurve=oddcurve_watched)
  target_sources(oddcheck_systems PRIVATE ${PROJECT_SOURCE_DIR}/impl/oddcurve/base/cpu.cpp)
  # libFuzzer stops if its first, empty input reaches no counter.
  target_compile_options(oddcheck_fuzz_entry PRIVATE ${coverage})
  if(ODDCHECK_FUZZER_COVERS_HARNESS)
    foreach(layer precompiled core backends generators runner fuzzing)
      target_compile_options(oddcheck_${layer} PRIVATE ${coverage})
    endforeach()
    # The reference has no counters, and Clang takes a precompiled header only with the same ones.
    set_target_properties(oddcheck_reference PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
  endif()

  add_executable(oddcheck_fuzzer)
  cmake_path(GET ODDCHECK_FUZZER PARENT_PATH folder)
  cmake_path(GET ODDCHECK_FUZZER FILENAME name)
  # The exports are for an instrumented plugin, which calls the engine.
  set_target_properties(oddcheck_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder} OUTPUT_NAME ${name} ENABLE_EXPORTS ON)
  target_link_libraries(oddcheck_fuzzer PRIVATE oddcheck_fuzz_entry oddcheck_watched_library oddcheck_systems
                                                oddcheck_carries oddcheck_fuzzing ${engine})
else()
  # oddcheck with a switch for each carry, for the measure of the harness.
  target_compile_definitions(oddcheck_carries PUBLIC ODDCHECK_DROPS_CARRIES)
  odd_backends(oddcheck_watched_systems systems ${watched})
  add_dependencies(oddcheck_watched_systems watched_copy)
  target_link_libraries(oddcheck_watched_library PRIVATE oddcheck_carries)
  target_link_libraries(oddcheck_watched_systems PRIVATE oddcheck_carries)
  target_compile_options(oddcheck_watched_library PRIVATE $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-mno-red-zone>)
  odd_compile_quickly(oddcheck_watched_library oddcheck_watched_systems)
  odd_program(oddcheck-carries oddcheck_watched_library oddcheck_watched_systems oddcheck_carries)
  set_target_properties(oddcheck-carries oddcheck_watched_library oddcheck_watched_systems PROPERTIES EXCLUDE_FROM_ALL ON)
  set_target_properties(oddcheck_fuzz_entry PROPERTIES EXCLUDE_FROM_ALL ON)  # here only for the linter
endif()
