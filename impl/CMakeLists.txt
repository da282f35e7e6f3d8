add_executable(make_tables tools/make_tables.cpp)
target_include_directories(make_tables PRIVATE .)
set_target_properties(make_tables PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
odd_warnings(make_tables)
add_custom_command(OUTPUT generator_tables.cpp COMMAND make_tables generator_tables.cpp DEPENDS make_tables)

add_library(oddcurve_tables STATIC ${CMAKE_CURRENT_BINARY_DIR}/generator_tables.cpp)
target_include_directories(oddcurve_tables PUBLIC .)

set(sources base/cpu.cpp field/runtime_field.cpp hash/blake2s.cpp hash/shake256.cpp)
list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/oddcurve/)
set(ODDCURVE_SOURCES ${sources} PARENT_SCOPE)
