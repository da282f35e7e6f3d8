# Most of the time that a file takes to compile goes to Boost's headers, so each folder is compiled as one file.
# A folder's main.cpp is left to its program.
function(odd_library name)
  add_library(${name} OBJECT)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/main.cpp$")
    target_sources(${name} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_link_libraries(${name} PUBLIC oddcheck_headers)
  odd_warnings(${name})
endfunction()

# oddcurve and the backends over it, compiled against the headers in `headers`. Besides the real one there are
# copies that count lines, watch carries or have misprints.
function(odd_backends name headers)
  set(machines adx_machine.cpp portable_machine.cpp runtime_group.cpp system_machines.cpp)
  list(TRANSFORM machines PREPEND ${PROJECT_SOURCE_DIR}/conformance/builtin/)
  add_library(${name} OBJECT ${machines} ${ODDCURVE_SOURCES})
  target_include_directories(${name} BEFORE PRIVATE ${headers})
  target_link_libraries(${name} PUBLIC oddcheck_headers)
endfunction()

# oddcheck, with the given objects for its built-in backends.
function(odd_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE oddcheck_main oddcheck_harness oddcheck_engine oddcheck_reference oddcurve_tables)
endfunction()
