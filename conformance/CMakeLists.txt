add_library(oddcheck_headers INTERFACE)
target_include_directories(oddcheck_headers INTERFACE include)
target_compile_definitions(oddcheck_headers INTERFACE ODDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(oddcheck_headers INTERFACE oddcurve_settings oddcheck_reference ${ODDCHECK_FMT} nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})

# What both oddcheck and a fuzzer need.
odd_library(oddcheck_engine conformance/base conformance/case conformance/backend conformance/suites conformance/steer
            conformance/vectors conformance/play)
set(shared builtin/reference_machine.cpp builtin/registry.cpp
           ../fuzz/mutator.cpp ../fuzz/parsers.cpp ../fuzz/targets.cpp)
target_sources(oddcheck_engine PRIVATE ${shared})
odd_precompile(oddcheck_engine)

odd_backends(oddcheck_systems systems ${PROJECT_SOURCE_DIR}/impl)
odd_warnings(oddcheck_systems)

if(NOT ODDCHECK_FUZZER)
  find_package(CLI11 REQUIRED)
  find_package(OpenMP REQUIRED COMPONENTS CXX)

  odd_library(oddcheck_harness conformance/run conformance/sweep conformance/formulas conformance/report conformance/cli
              conformance/bench conformance/ct conformance/merge)
  odd_embed_templates(${CMAKE_CURRENT_BINARY_DIR}/templates.cpp)
  target_sources(oddcheck_harness PRIVATE ../fuzz/driver.cpp ${CMAKE_CURRENT_BINARY_DIR}/templates.cpp)
  file(RELATIVE_PATH helpers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/oddcheck)
  file(RELATIVE_PATH corpus ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/oddcheck/corpus)
  target_compile_definitions(oddcheck_harness PRIVATE ODDCHECK_CORPUS="${PROJECT_SOURCE_DIR}/corpus"
                             ODDCHECK_HELPERS_FROM_BIN="${helpers}" ODDCHECK_CORPUS_FROM_BIN="${corpus}")
  target_link_libraries(oddcheck_harness PUBLIC OpenMP::OpenMP_CXX)
  odd_precompile(oddcheck_harness)
  target_compile_options(oddcheck_harness PRIVATE -O1)  # a run's time goes to the reference and the backends

  add_library(oddcheck_main OBJECT cli/main.cpp)
  target_compile_options(oddcheck_main PRIVATE -O1)
  target_link_libraries(oddcheck_main PRIVATE oddcheck_headers CLI11::CLI11)
  odd_warnings(oddcheck_main)

  # The very objects that ship.
  odd_backends(oddcheck_library machines ${PROJECT_SOURCE_DIR}/impl)
  target_sources(oddcheck_library INTERFACE $<TARGET_OBJECTS:oddcurve_core>)
  odd_warnings(oddcheck_library)
  odd_warnings(oddcurve_core)
  odd_warnings(oddcurve_environment)
  odd_program(oddcheck oddcheck_library oddcheck_systems)
  add_subdirectory(ct/probe)
  add_dependencies(oddcheck oddcheck-probe)
endif()
set_source_files_properties(${shared} PROPERTIES UNITY_GROUP shared)
