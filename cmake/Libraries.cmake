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

# A third of what is left goes to reading these again.
function(odd_precompile name)
  target_precompile_headers(${name} PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <set>
                            <boost/multiprecision/gmp.hpp> <fmt/format.h> <nlohmann/json.hpp>)
endfunction()

# The built-in backends of one part, compiled against the headers in `headers`. Besides the real ones there are
# copies that count lines, watch carries or have misprints.
#   machines: oddcurve's backends      library: those with a copy of oddcurve      systems: the coordinate systems
function(odd_backends name part headers)
  set(builtin ${PROJECT_SOURCE_DIR}/conformance/builtin)
  file(GLOB machines CONFIGURE_DEPENDS ${builtin}/library/*.cpp)
  set(library ${machines})
  foreach(list BACKENDS HASHES INTERFACE)
    get_property(sources GLOBAL PROPERTY ODDCURVE_${list})
    list(APPEND library ${sources})
  endforeach()
  set(systems ${builtin}/runtime_group.cpp ${builtin}/system_machines.cpp
              ${PROJECT_SOURCE_DIR}/impl/oddcurve/field/runtime_field.cpp)
  add_library(${name} OBJECT ${${part}})
  target_include_directories(${name} BEFORE PRIVATE ${headers})
  # The machines share inline functions with the library, and the linker may keep either copy.
  target_compile_options(${name} PRIVATE -fno-tree-vectorize -fno-tree-slp-vectorize)
  target_link_libraries(${name} PUBLIC oddcheck_headers)
endfunction()

# For a copy that only the tests run. Without [[gnu::flatten]] it compiles in half the time.
function(odd_compile_quickly)
  foreach(name IN LISTS ARGN)
    target_compile_options(${name} PRIVATE -O1)
    target_compile_definitions(${name} PRIVATE flatten=unused)
  endforeach()
endfunction()

# oddcheck, with the given object libraries for its built-in backends.
function(odd_program name)
  add_executable(${name})
  target_link_libraries(${name} PRIVATE ${ARGN} oddcheck_main oddcheck_harness oddcheck_engine oddcheck_reference)
endfunction()
