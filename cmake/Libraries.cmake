# What every part of the harness is compiled with.
add_library(oddcheck_dependencies INTERFACE)
target_compile_definitions(oddcheck_dependencies INTERFACE ODDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(oddcheck_dependencies INTERFACE Boost::headers ${ODDCHECK_FMT} nlohmann_json::nlohmann_json)

# Much of a file's time would go to reading these, so they are read once.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/precompiled.cpp CONTENT "")
add_library(oddcheck_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
target_link_libraries(oddcheck_precompiled PRIVATE oddcheck_dependencies)
odd_warnings(oddcheck_precompiled)  # which must be those of its users
target_precompile_headers(oddcheck_precompiled PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <set>
                          <boost/multiprecision/gmp.hpp> <fmt/format.h> <fmt/ranges.h> <nlohmann/json.hpp>)

# Lets `target` and its users include "FOLDER/...", and nothing else of the source tree. The include path is a folder
# of the build that holds just a link to FOLDER.
function(odd_expose target folder)
  set(view ${PROJECT_BINARY_DIR}/views/${target})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${view}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${view})
endfunction()

# Adds the C++ files of folders below `parent` to a target, but for a main.cpp. Each folder is compiled as one file,
# which instantiates the libraries' templates once; so are folders that are joined by "+".
function(odd_add_folders target parent)
  foreach(folders IN LISTS ARGN)
    string(REPLACE "+" ";" patterns ${folders})
    list(TRANSFORM patterns REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/${parent}/\\1/*.cpp")
    file(GLOB sources CONFIGURE_DEPENDS ${patterns})
    list(FILTER sources EXCLUDE REGEX "/main.cpp$")
    target_sources(${target} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER ${folders} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  odd_warnings(${target})
endfunction()

# One layer: the library of `folder`, with the sources in the given folders below it.
function(odd_layer name folder)
  add_library(${name} STATIC)
  odd_expose(${name} ${folder})
  odd_add_folders(${name} ${folder} ${ARGN})
  target_link_libraries(${name} PUBLIC oddcheck_dependencies)
  target_precompile_headers(${name} REUSE_FROM oddcheck_precompiled)
endfunction()

# The built-in backends of one part, compiled against the headers in `headers`. Besides the real ones there are
# copies that count lines, watch carries or have misprints.
#   machines: oddcurve's backends      library: those with a copy of oddcurve      systems: the coordinate systems
function(odd_backends name part headers)
  set(backends ${PROJECT_SOURCE_DIR}/conformance/backends)
  file(GLOB machines CONFIGURE_DEPENDS ${backends}/library/*.cpp)
  list(APPEND machines ${PROJECT_SOURCE_DIR}/impl/oddcurve/backend/every_backend.cpp)
  get_property(library GLOBAL PROPERTY ODDCURVE_CORE_SOURCES)
  list(APPEND library ${machines})
  file(GLOB systems CONFIGURE_DEPENDS ${backends}/systems/*.cpp)
  list(APPEND systems ${PROJECT_SOURCE_DIR}/impl/oddcurve/field/runtime_field.cpp)
  add_library(${name} OBJECT ${${part}})
  # The machines that need no instruction set of their own are compiled as one file.
  set_source_files_properties(${backends}/library/batching_machine.cpp ${backends}/library/library_machine.cpp
                              ${backends}/library/portable_internals.cpp PROPERTIES UNITY_GROUP baseline)
  set_source_files_properties(${backends}/systems/runtime_group.cpp ${backends}/systems/system_machines.cpp
                              PROPERTIES UNITY_GROUP systems)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_include_directories(${name} BEFORE PRIVATE ${headers})
  # The machines share inline functions with the library, and the linker may keep either copy.
  target_compile_options(${name} PRIVATE -fno-tree-vectorize -fno-tree-slp-vectorize)
  target_link_libraries(${name} PUBLIC oddcheck_backends oddcurve_settings)
endfunction()

# For code that uses oddcurve's headers, and whose speed matters little. Without [[gnu::flatten]] it compiles in half
# the time.
function(odd_compile_quickly)
  foreach(name IN LISTS ARGN)
    target_compile_options(${name} PRIVATE -O1)
    target_compile_definitions(${name} PRIVATE flatten=unused)
  endforeach()
endfunction()

# oddcheck, with the given object libraries for its built-in backends. Of each inline function the linker keeps the
# first copy that it meets, so the best optimised objects come first: oddcurve's, and then the layers from the lowest.
function(odd_program name)
  add_executable(${name})
  set(layers reference core backends values generators runner commands)
  list(TRANSFORM layers REPLACE "(.+)" "$<TARGET_OBJECTS:oddcheck_\\1>")
  target_link_libraries(${name} PRIVATE ${ARGN} ${layers} oddcheck_main oddcheck_commands)
endfunction()
