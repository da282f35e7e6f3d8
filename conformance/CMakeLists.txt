# The layers of the harness. Each sees its own headers and those of the layers that it uses, and no others.

add_library(oddcheck_plugin_header INTERFACE)
target_include_directories(oddcheck_plugin_header INTERFACE include)

find_library(DW_LIBRARY dw REQUIRED)
find_library(ELF_LIBRARY elf REQUIRED)
odd_layer(oddcheck_core conformance/core base+protocol+formats+symbols)
target_link_libraries(oddcheck_core PUBLIC oddcheck_reference PRIVATE ${DW_LIBRARY} ${ELF_LIBRARY})

# The backends that hold oddcurve's arithmetic are built apart, by odd_backends, since there are several copies.
odd_layer(oddcheck_backends conformance/backends interface+marks+external+builtin)
target_link_libraries(oddcheck_backends PUBLIC oddcheck_core oddcheck_plugin_header
                                        PRIVATE oddcurve_settings ${CMAKE_DL_LIBS})

# The fuzzer links the first of these as it is.
odd_layer(oddcheck_values conformance/generators values+steering)
target_link_libraries(oddcheck_values PUBLIC oddcheck_backends PRIVATE oddcurve_settings)
odd_layer(oddcheck_generators conformance/generators suites+vectors)
target_link_libraries(oddcheck_generators PUBLIC oddcheck_values PRIVATE oddcurve_settings)

odd_backends(oddcheck_systems systems ${PROJECT_SOURCE_DIR}/impl)
odd_warnings(oddcheck_systems)

find_package(OpenMP REQUIRED COMPONENTS CXX)
odd_layer(oddcheck_runner conformance/runner play+results+shrink+suspects+explain+schedule+reports)
target_link_libraries(oddcheck_runner PUBLIC oddcheck_generators PRIVATE oddcurve_settings ${OpenMP_CXX_LIBRARIES})
separate_arguments(openmp NATIVE_COMMAND ${OpenMP_CXX_FLAGS})
set_source_files_properties(runner/schedule/parallel.cpp PROPERTIES COMPILE_OPTIONS "${openmp}"
                                                                    SKIP_PRECOMPILE_HEADERS ON)

odd_layer(oddcheck_commands conformance/commands common+cli+check+serve fuzz+replay
          ct+bench+formulas+merge+vectors cc+sweep+explain+init+list)
target_link_libraries(oddcheck_commands PUBLIC oddcheck_runner oddcheck_fuzzing oddcurve_settings)
odd_embed_templates(${CMAKE_CURRENT_BINARY_DIR}/templates.cpp)
target_sources(oddcheck_commands PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/templates.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/templates.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
file(RELATIVE_PATH helpers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/oddcheck)
file(RELATIVE_PATH corpus ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/oddcheck/corpus)
target_compile_definitions(oddcheck_commands PRIVATE ODDCHECK_CORPUS="${PROJECT_SOURCE_DIR}/corpus"
                           ODDCHECK_HELPERS_FROM_BIN="${helpers}" ODDCHECK_CORPUS_FROM_BIN="${corpus}")

find_package(CLI11 REQUIRED)
add_library(oddcheck_main STATIC commands/cli/main.cpp)
target_compile_options(oddcheck_main PRIVATE -O0)  # it runs once, and CLI11 is slow to optimise
target_link_libraries(oddcheck_main PRIVATE oddcheck_commands CLI11::CLI11)
odd_warnings(oddcheck_main)

# The very objects that ship, and the machines that call them.
odd_backends(oddcheck_library machines ${PROJECT_SOURCE_DIR}/impl)
target_sources(oddcheck_library INTERFACE $<TARGET_OBJECTS:oddcurve_core>)
odd_warnings(oddcheck_library)
odd_warnings(oddcurve_core)
odd_warnings(oddcurve_environment)
odd_program(oddcheck oddcheck_systems oddcheck_library)
add_subdirectory(commands/first_build)

# The level of each part is a trade between the time of a first build and that of a run. A run's time goes to oddcurve,
# the run-time field and the reference, so only those are fully optimised. -O0 compiles no faster than -Og.
foreach(part core backends values generators systems)
  target_compile_options(oddcheck_${part} PRIVATE -O1)
endforeach()
foreach(part runner commands)
  target_compile_options(oddcheck_${part} PRIVATE -Og)
endforeach()
odd_compile_quickly(oddcheck_library)
set_source_files_properties(../impl/oddcurve/field/runtime_field.cpp PROPERTIES COMPILE_OPTIONS -O2)

# oddcurve has many small files. With GCC, reading their system headers once changes no instruction.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_precompile_headers(oddcurve_core PRIVATE <algorithm> <array> <atomic> <bit> <cstring> <numeric> <optional> <span>
                            <string_view> <tuple>)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    target_precompile_headers(oddcurve_core PRIVATE <immintrin.h>)
  endif()
endif()

# Only `oddcheck ct` runs these, so the target oddcheck does not wait for them.
add_custom_target(ct_programs)
add_subdirectory(commands/ct/probe)
add_dependencies(ct_programs oddcheck oddcheck-probe)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_subdirectory(commands/ct/watcher)
  add_dependencies(ct_programs oddcheck-watcher)
endif()
