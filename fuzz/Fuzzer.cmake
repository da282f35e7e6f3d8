# The fuzzer's program, in a build of its own with Clang. It has only the sources that it runs, in a few large
# units. The main build is the one that enforces the layers.
include(carries/Watched.cmake)

# Comparisons are not traced: constant-time code has none to learn from, and they halve the speed.
set(coverage -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls)
set(engine -fsanitize=fuzzer)
set(unwatched -fno-sanitize=all)
if(ODDCHECK_FUZZING_ENGINE)
  # The flags are the engine's. With its standard library, a sanitizer must see all the code or it reports wrongly.
  set(coverage "")
  set(unwatched "")
  separate_arguments(engine UNIX_COMMAND "${ODDCHECK_FUZZING_ENGINE}")
endif()

function(fuzzer_part name)
  add_library(${name} OBJECT)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/conformance/include)
  target_link_libraries(${name} PUBLIC oddcheck_dependencies oddcurve_settings OpenSSL::Crypto)
  target_compile_options(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the files that match the patterns to a part, to be compiled as one.
function(fuzzer_unit part unit)
  foreach(pattern IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${pattern}.cpp)
    target_sources(${part} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()

# What makes inputs and answers them is not under test, and most of the time would go to watching it.
fuzzer_part(fuzzer_generators ${unwatched})
fuzzer_unit(fuzzer_generators values conformance/generators/values/*)
fuzzer_unit(fuzzer_generators mutator reference/* conformance/generators/steering/* fuzz/mutator/*)

# The parsers and what they call. The coverage here is also all the feedback that a plain backend gives.
fuzzer_part(fuzzer_harness ${coverage})
fuzzer_unit(fuzzer_harness core conformance/core/base/* conformance/core/protocol/* conformance/core/formats/*
            conformance/generators/vectors/*_vectors conformance/generators/vectors/records
            conformance/generators/suites/plan)
fuzzer_unit(fuzzer_harness entry conformance/backends/interface/* conformance/backends/marks/*
            conformance/backends/external/* conformance/backends/builtin/* conformance/runner/play/* fuzz/*)

# A sanitizer would put guard zones into the section that libFuzzer reads as one array.
fuzzer_part(fuzzer_feedback -O2 -fno-sanitize=all)
fuzzer_unit(fuzzer_feedback feedback fuzz/carries/*)
target_sources(fuzzer_feedback PRIVATE ${watched}/site_names.cpp)

# The eight systems run the same limb code as `portable`, so watching their carries too would only cost time.
fuzzer_part(fuzzer_systems ${coverage} -fno-vectorize -fno-slp-vectorize)
fuzzer_unit(fuzzer_systems systems conformance/backends/systems/* impl/oddcurve/field/runtime_field)
target_sources(fuzzer_systems PRIVATE ${PROJECT_SOURCE_DIR}/impl/oddcurve/base/cpu.cpp)

# The watched copy gets a namespace of its own, or the linker would mix the two. Each instruction set is one unit.
fuzzer_part(fuzzer_library ${coverage} -fno-vectorize -fno-slp-vectorize)
add_dependencies(fuzzer_library watched_copy)
target_include_directories(fuzzer_library BEFORE PRIVATE ${watched})
target_compile_definitions(fuzzer_library PRIVATE oddcurve=oddcurve_watched ODDCURVE_CHECKED)
get_property(library GLOBAL PROPERTY ODDCURVE_CORE_SOURCES)
target_sources(fuzzer_library PRIVATE ${library})
set_source_files_properties(${library} PROPERTIES UNITY_GROUP interface)
fuzzer_unit(fuzzer_library machines conformance/backends/library/*_machine impl/oddcurve/backend/every_backend)
foreach(backend portable32 portable adx ifma)
  fuzzer_unit(fuzzer_library ${backend} impl/oddcurve/backend/${backend}_* conformance/backends/library/${backend}_*)
endforeach()

foreach(part generators harness feedback systems)
  odd_warnings(fuzzer_${part})
endforeach()

add_executable(oddcheck_fuzzer)
cmake_path(GET ODDCHECK_FUZZER PARENT_PATH folder)
cmake_path(GET ODDCHECK_FUZZER FILENAME name)
# The exports are for an instrumented plugin, which calls the engine.
set_target_properties(oddcheck_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder} OUTPUT_NAME ${name} ENABLE_EXPORTS ON)
# Of an inline function the linker keeps the first copy. The reference must get its own, unwatched ones.
target_link_libraries(oddcheck_fuzzer PRIVATE fuzzer_generators fuzzer_harness fuzzer_feedback fuzzer_systems
                                              fuzzer_library ${GMP_LIBRARY} ${CMAKE_DL_LIBS} ${engine})
