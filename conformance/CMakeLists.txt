find_package(OpenMP REQUIRED COMPONENTS CXX)

# Most of the time that a file takes to compile goes to Boost's headers, so each folder is compiled as one file.
function(odd_library name)
  add_library(${name} STATIC)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/main.cpp$")
    target_sources(${name} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  odd_warnings(${name})
endfunction()

odd_library(oddcheck_cases base case backend suites steer vectors)
target_include_directories(oddcheck_cases PUBLIC include ${PROJECT_SOURCE_DIR}/impl)
target_link_libraries(oddcheck_cases PUBLIC oddcheck_reference fmt::fmt nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})

odd_library(oddcheck_builtins builtin)
set_target_properties(oddcheck_builtins PROPERTIES UNITY_BUILD OFF)
target_link_libraries(oddcheck_builtins PUBLIC oddcheck_cases oddcurve_core)

odd_library(oddcheck_commands run sweep formulas report cli)
target_link_libraries(oddcheck_commands PUBLIC oddcheck_builtins OpenMP::OpenMP_CXX)

add_executable(oddcheck cli/main.cpp)
target_compile_definitions(oddcheck PRIVATE ODDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(oddcheck PRIVATE oddcheck_commands CLI11::CLI11)
odd_warnings(oddcheck)
