# The layers of the harness. Each sees its own headers and those of the layers that it uses, and no others.

add_library(oddcheck_plugin_header INTERFACE)
target_include_directories(oddcheck_plugin_header INTERFACE include)

odd_layer(oddcheck_core conformance/core base+protocol+formats)
target_link_libraries(oddcheck_core PUBLIC oddcheck_reference)

# The backends that hold oddcurve's arithmetic are built apart, by odd_backends, since there are several copies.
odd_layer(oddcheck_backends conformance/backends interface+marks+external+builtin)
target_link_libraries(oddcheck_backends PUBLIC oddcheck_core oddcheck_plugin_header
                                        PRIVATE oddcurve_settings ${CMAKE_DL_LIBS})

odd_layer(oddcheck_generators conformance/generators values+steering+vectors suites)
target_link_libraries(oddcheck_generators PUBLIC oddcheck_backends PRIVATE oddcurve_settings)

odd_backends(oddcheck_systems systems ${PROJECT_SOURCE_DIR}/impl)
odd_warnings(oddcheck_systems)

if(ODDCHECK_FUZZER)
  # A fuzzer only plays cases.
  odd_layer(oddcheck_runner conformance/runner play)
  target_link_libraries(oddcheck_runner PUBLIC oddcheck_generators)
  return()
endif()

find_library(DW_LIBRARY dw REQUIRED)
find_library(ELF_LIBRARY elf REQUIRED)
odd_add_folders(oddcheck_core conformance/core base+protocol+formats+symbols)
target_link_libraries(oddcheck_core PRIVATE ${DW_LIBRARY} ${ELF_LIBRARY})

find_package(OpenMP REQUIRED COMPONENTS CXX)
odd_layer(oddcheck_runner conformance/runner play+results+shrink+suspects+explain+schedule+reports)
target_link_libraries(oddcheck_runner PUBLIC oddcheck_generators PRIVATE oddcurve_settings ${OpenMP_CXX_LIBRARIES})
separate_arguments(openmp NATIVE_COMMAND ${OpenMP_CXX_FLAGS})
set_source_files_properties(runner/schedule/parallel.cpp PROPERTIES COMPILE_OPTIONS "${openmp}"
                                                                    SKIP_PRECOMPILE_HEADERS ON)

odd_layer(oddcheck_commands conformance/commands
          sweep+formulas+ct+bench+cc+check+replay+vectors+merge+explain+common+cli+fuzz+init+list+serve)
target_link_libraries(oddcheck_commands PUBLIC oddcheck_runner oddcheck_fuzzing oddcurve_settings)
odd_embed_templates(${CMAKE_CURRENT_BINARY_DIR}/templates.cpp)
target_sources(oddcheck_commands PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/templates.cpp)
file(RELATIVE_PATH helpers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/oddcheck)
file(RELATIVE_PATH corpus ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/oddcheck/corpus)
target_compile_definitions(oddcheck_commands PRIVATE ODDCHECK_CORPUS="${PROJECT_SOURCE_DIR}/corpus"
                           ODDCHECK_HELPERS_FROM_BIN="${helpers}" ODDCHECK_CORPUS_FROM_BIN="${corpus}")

find_package(CLI11 REQUIRED)
add_library(oddcheck_main OBJECT commands/cli/main.cpp)
target_compile_options(oddcheck_main PRIVATE -O0)  # it runs once, and CLI11 is slow to optimise
target_link_libraries(oddcheck_main PRIVATE oddcheck_commands CLI11::CLI11)
odd_warnings(oddcheck_main)

# The very objects that ship.
odd_backends(oddcheck_library machines ${PROJECT_SOURCE_DIR}/impl)
target_sources(oddcheck_library INTERFACE $<TARGET_OBJECTS:oddcurve_core>)
odd_warnings(oddcheck_library)
odd_warnings(oddcurve_core)
odd_warnings(oddcurve_environment)
odd_program(oddcheck oddcheck_library oddcheck_systems)

foreach(part core backends generators runner commands library)
  target_compile_options(oddcheck_${part} PRIVATE -O1)
endforeach()
foreach(part reference library systems)
  target_precompile_headers(oddcheck_${part} REUSE_FROM oddcheck_precompiled)
endforeach()
target_link_libraries(oddcheck_reference PRIVATE oddcheck_dependencies)
set_target_properties(oddcheck_library oddcheck_systems PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(backends/library/batching_machine.cpp backends/library/library_machine.cpp backends/library/portable_internals.cpp ../impl/oddcurve/backend/every_backend.cpp backends/systems/runtime_group.cpp backends/systems/system_machines.cpp ../impl/oddcurve/field/runtime_field.cpp PROPERTIES UNITY_GROUP baseline)
target_precompile_headers(oddcurve_core PRIVATE <algorithm> <array> <atomic> <bit> <cstring> <numeric> <optional> <span> <string_view> <tuple> <immintrin.h>)

# Only `oddcheck ct` runs these, so the target oddcheck does not wait for them.
add_custom_target(ct_programs)
add_subdirectory(commands/ct/probe)
add_dependencies(ct_programs oddcheck oddcheck-probe)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_subdirectory(commands/ct/watcher)
  add_dependencies(ct_programs oddcheck-watcher)
endif()
