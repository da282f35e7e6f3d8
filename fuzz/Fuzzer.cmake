# The fuzzer's program, in a build of its own with Clang. It has only the sources that it runs, in a few large
# units. The main build is the one that enforces the layers.
include(carries/Watched.cmake)

# Comparisons are not traced: constant-time code has none to learn from, and they halve the speed.
set(coverage -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls)
set(engine -fsanitize=fuzzer)
set(unwatched -fno-sanitize=all)
# Sanitized code is large, and slow to compile. This takes a third off by leaving loops rolled and calls as calls.
set(compact -Dflatten=unused -Dalways_inline=unused -fno-vectorize -fno-slp-vectorize -Wno-pass-failed
            "SHELL:-mllvm -pragma-unroll-threshold=0" "SHELL:-mllvm -fast-isel")
# For code in which a run spends little time.
set(cold -O0)
if(NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  set(compact -fno-vectorize -fno-slp-vectorize)
  set(cold "")
endif()
if(ODDCHECK_FUZZING_ENGINE)
  # The flags are the engine's. With its standard library, a sanitizer must see all the code or it reports wrongly.
  set(coverage "")
  set(unwatched "")
  set(compact "")
  set(cold "")
  separate_arguments(engine UNIX_COMMAND "${ODDCHECK_FUZZING_ENGINE}")
endif()

function(fuzzer_part name)
  add_library(${name} OBJECT)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/conformance/include)
  target_link_libraries(${name} PUBLIC oddcheck_dependencies oddcurve_settings OpenSSL::Crypto)
  target_compile_options(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the files that match the patterns to a part, to be compiled as one. A file goes to the first unit that names it.
function(fuzzer_unit part unit)
  foreach(pattern IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${pattern}.cpp)
    foreach(source IN LISTS sources)
      get_source_file_property(taken ${source} UNITY_GROUP)
      if(NOT taken)
        target_sources(${part} PRIVATE ${source})
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
      endif()
    endforeach()
  endforeach()
endfunction()

# What makes inputs and answers them is not under test, and most of the time would go to watching it.
fuzzer_part(fuzzer_mutator ${unwatched})
fuzzer_unit(fuzzer_mutator mutator fuzz/mutator/* fuzz/engine/limb_cache)
if(ODDCHECK_MAIN_BUILD)
  set(prebuilt ${ODDCHECK_MAIN_BUILD}/reference/liboddcheck_reference.a ${ODDCHECK_MAIN_BUILD}/conformance/liboddcheck_values.a)
else()
  fuzzer_unit(fuzzer_mutator generators reference/* conformance/generators/values/* conformance/generators/steering/*)
endif()

# The parsers and what they call. The coverage here is also all the feedback that a plain backend gives.
fuzzer_part(fuzzer_json ${coverage} ${cold})
fuzzer_unit(fuzzer_json json conformance/core/base/json conformance/core/formats/stored conformance/generators/suites/plan
            conformance/generators/vectors/*)
fuzzer_part(fuzzer_harness ${coverage} ${compact})
fuzzer_unit(fuzzer_harness harness conformance/core/base/* conformance/core/protocol/* conformance/core/formats/*
            conformance/backends/interface/* conformance/backends/marks/* conformance/backends/external/*
            conformance/backends/builtin/* conformance/runner/play/* fuzz/* fuzz/engine/*)

# A sanitizer would put guard zones into the section that libFuzzer reads as one array.
fuzzer_part(fuzzer_feedback -O2 -fno-sanitize=all)
fuzzer_unit(fuzzer_feedback feedback fuzz/carries/*)
target_sources(fuzzer_feedback PRIVATE ${watched}/site_names.cpp)

# The eight systems run the same limb code as `portable`, so watching their carries too would only cost time.
fuzzer_part(fuzzer_systems ${coverage} ${compact})
fuzzer_unit(fuzzer_systems systems conformance/backends/systems/* impl/oddcurve/field/runtime_field)
target_sources(fuzzer_systems PRIVATE ${PROJECT_SOURCE_DIR}/impl/oddcurve/base/cpu.cpp)

# oddcurve with its carries watched. Each instruction set is one unit.
fuzzer_part(fuzzer_arithmetic ${coverage} ${compact})
foreach(backend ifma portable32 portable adx)
  fuzzer_unit(fuzzer_arithmetic ${backend} impl/oddcurve/backend/${backend}_* conformance/backends/library/${backend}_*)
endforeach()
fuzzer_unit(fuzzer_arithmetic hashes impl/oddcurve/hash/*)
fuzzer_part(fuzzer_interface ${coverage} ${cold})
fuzzer_unit(fuzzer_interface machines conformance/backends/library/*_machine impl/oddcurve/backend/every_backend)
get_property(interface GLOBAL PROPERTY ODDCURVE_CORE_SOURCES)
list(FILTER interface EXCLUDE REGEX "/oddcurve/(backend|hash)/[^/]*$")
target_sources(fuzzer_interface PRIVATE ${interface})
list(FILTER interface EXCLUDE REGEX "cpp_ecgfp5.cpp$")  # it must not see the templates of the protocols
set_source_files_properties(${interface} PROPERTIES UNITY_GROUP interface)
foreach(part arithmetic interface)
  add_dependencies(fuzzer_${part} watched_copy)
  target_include_directories(fuzzer_${part} BEFORE PRIVATE ${watched})
  # The copy gets a namespace of its own, or the linker would mix it with that of the systems.
  target_compile_definitions(fuzzer_${part} PRIVATE oddcurve=oddcurve_watched ODDCURVE_CHECKED)
endforeach()

foreach(part mutator harness json feedback systems)
  odd_warnings(fuzzer_${part})
endforeach()

add_executable(oddcheck_fuzzer)
cmake_path(GET ODDCHECK_FUZZER PARENT_PATH folder)
cmake_path(GET ODDCHECK_FUZZER FILENAME name)
# The exports are for an instrumented plugin, which calls the engine.
set_target_properties(oddcheck_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder} OUTPUT_NAME ${name} ENABLE_EXPORTS ON)
# Of an inline function the linker keeps the first copy. The reference must get its own, unwatched ones, and the
# cold parts come last.
target_link_options(oddcheck_fuzzer PRIVATE LINKER:--whole-archive ${prebuilt} LINKER:--no-whole-archive)
set_target_properties(oddcheck_fuzzer PROPERTIES LINK_DEPENDS "${prebuilt}")
target_link_libraries(oddcheck_fuzzer PRIVATE fuzzer_mutator fuzzer_harness fuzzer_feedback fuzzer_systems fuzzer_arithmetic
                                              fuzzer_interface fuzzer_json ${GMP_LIBRARY} ${CMAKE_DL_LIBS} ${engine})
