add_executable(make_tables tools/make_tables.cpp)
target_include_directories(make_tables PRIVATE .)
set_target_properties(make_tables PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
odd_warnings(make_tables)
add_custom_command(OUTPUT generator_tables.cpp COMMAND make_tables generator_tables.cpp DEPENDS make_tables)

add_library(oddcurve_tables STATIC ${CMAKE_CURRENT_BINARY_DIR}/generator_tables.cpp)
target_include_directories(oddcurve_tables PUBLIC .)

# The harness compiles these more than once, with different instruments.
set(root ${CMAKE_CURRENT_SOURCE_DIR}/oddcurve)
set(ODDCURVE_HASH_SOURCES ${root}/hash/blake2s.cpp ${root}/hash/shake256.cpp PARENT_SCOPE)
set(ODDCURVE_RUNTIME_SOURCES ${root}/base/cpu.cpp ${root}/field/runtime_field.cpp PARENT_SCOPE)
set(ODDCURVE_TABLES_SOURCE ${CMAKE_CURRENT_BINARY_DIR}/generator_tables.cpp PARENT_SCOPE)
