find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

# Tests sit beside what they test, and are one program, since each program costs a link and a parse of the headers.
add_executable(unit_tests)
odd_add_folders(unit_tests . impl/tests reference/tests conformance/tests)
target_precompile_headers(unit_tests REUSE_FROM oddcheck_precompiled)
target_compile_definitions(unit_tests PRIVATE ODDCHECK_SOURCE="${PROJECT_SOURCE_DIR}")
set_target_properties(unit_tests PROPERTIES POSITION_INDEPENDENT_CODE OFF)
target_compile_options(unit_tests PRIVATE -O1 -fPIC)  # as the precompiled header is
target_link_libraries(unit_tests PRIVATE oddcheck_library oddcheck_systems oddcheck_commands GTest::gtest_main)
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST)

add_subdirectory(${PROJECT_SOURCE_DIR}/impl/tests/programs programs)

add_library(test_plugin MODULE backends/plugin.c)
add_library(slow_plugin MODULE backends/slow_plugin.c)
target_link_libraries(slow_plugin PRIVATE oddcurve::static)
add_library(key_plugin MODULE backends/leaky/key_plugin.c)
add_library(habit_plugin MODULE backends/leaky/habit_plugin.c backends/leaky/leaks.c)
add_library(busy_plugin MODULE backends/leaky/habit_plugin.c backends/leaky/chores.c)
add_library(cpp_plugin MODULE backends/leaky/cpp_plugin.cpp)
find_library(SODIUM_LIBRARY sodium REQUIRED)
target_link_libraries(busy_plugin PRIVATE OpenSSL::Crypto ${SODIUM_LIBRARY})
foreach(plugin key_plugin habit_plugin busy_plugin cpp_plugin)
  target_link_libraries(${plugin} PRIVATE oddcurve::static)
  target_compile_options(${plugin} PRIVATE -g)
endforeach()
foreach(plugin test_plugin slow_plugin key_plugin habit_plugin busy_plugin cpp_plugin)
  target_include_directories(${plugin} PRIVATE ../include)
  set_target_properties(${plugin} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests C_STANDARD 99)
  odd_warnings(${plugin})
endforeach()

# These are built in other ways. Here they are held to the warnings, and listed for the linter.
add_library(built_elsewhere OBJECT ../adapters/c/serve.c ../adapters/c/adapter.c ../adapters/cpp/adapter.cpp
            ../selftest/foreign/main.cpp ../../impl/examples/sign.cpp ../../impl/examples/exchange.c
            ../../impl/tests/programs/threads.cpp ../../impl/tests/programs/first_call.c
            ../../impl/tests/programs/traps.cpp
            ../../impl/tests/programs/invariants.cpp ../../impl/tests/programs/vector_bounds.cpp
            ../../impl/tests/programs/lane_bounds.cpp ../../impl/examples/ecgfp5.c ../selftest/qemu/tracer.cpp
            ../selftest/foreign/counting_source.c ../commands/ct/probe/emulated_trace.cpp)
target_include_directories(built_elsewhere PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(built_elsewhere PRIVATE oddcheck_backends oddcurve_settings)
odd_warnings(built_elsewhere)

# oddcheck with the published misprints.
set(misprinted ${CMAKE_CURRENT_BINARY_DIR}/misprinted)
file(GLOB formulas CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/impl ${PROJECT_SOURCE_DIR}/impl/oddcurve/formula/*.hpp)
list(TRANSFORM formulas PREPEND ${misprinted}/ OUTPUT_VARIABLE copies)
list(TRANSFORM formulas PREPEND ${PROJECT_SOURCE_DIR}/impl/)
add_custom_command(OUTPUT ${copies} DEPENDS misprint.py ${formulas}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/misprint.py ${PROJECT_SOURCE_DIR}/impl ${misprinted})
odd_backends(oddcheck_misprinted_systems systems ${misprinted})
target_sources(oddcheck_misprinted_systems PRIVATE ${copies})
odd_compile_quickly(oddcheck_misprinted_systems)
odd_program(oddcheck-misprinted oddcheck_misprinted_systems oddcheck_library)

# All that the tests need with ODDCHECK_QUICK=1. See harness.py.
add_custom_target(quick_test_programs ALL)
add_dependencies(quick_test_programs ct_programs first_build_programs man_page oddcurve_static oddcurve_shared unit_tests library_test_programs
                 planted test_plugin slow_plugin key_plugin habit_plugin busy_plugin cpp_plugin)

add_custom_target(long_test_programs)
add_dependencies(long_test_programs ct_programs planted oddcheck-carries habit_plugin)

# oddcheck with a counter on each line of the library.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  foreach(part library systems)
    odd_backends(oddcheck_counted_${part} ${part} ${PROJECT_SOURCE_DIR}/impl)
    odd_compile_quickly(oddcheck_counted_${part})
    target_compile_options(oddcheck_counted_${part} PRIVATE --coverage -fprofile-update=single)
  endforeach()
  odd_program(oddcheck-counted oddcheck_counted_library oddcheck_counted_systems)
  target_link_options(oddcheck-counted PRIVATE --coverage)
  set_target_properties(oddcheck-counted oddcheck_counted_library oddcheck_counted_systems PROPERTIES EXCLUDE_FROM_ALL ON)
  add_dependencies(long_test_programs oddcheck-counted)
endif()

file(GLOB scripts CONFIGURE_DEPENDS test_*.py ${PROJECT_SOURCE_DIR}/fuzz/tests/test_*.py
     ${PROJECT_SOURCE_DIR}/impl/tests/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  cmake_path(GET script PARENT_PATH folder)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m ctest_driver run ${name} WORKING_DIRECTORY ${folder})
  # OpenMP's idle threads would otherwise spin on a processor that another test can use.
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 COST 1
    ENVIRONMENT "ODDCHECK_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR};OMP_WAIT_POLICY=passive")
endforeach()
# The longest start first, so that none is left to run alone at the end.
set_tests_properties(test_check test_planted PROPERTIES COST 5)
set_tests_properties(test_misbehaviour test_cc test_ct_leaks test_ct_marks PROPERTIES COST 4)
set_tests_properties(test_manual test_fuzz test_ct_plugins test_ct test_sweep test_published_vectors test_install
                     PROPERTIES COST 3)
set_tests_properties(test_ct_habits test_adapters test_shards test_suspects test_core_and_state test_first_use
                     PROPERTIES COST 2)

# CTest ends by listing what the files of Python have skipped.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/CTestCustom.cmake @ONLY CONTENT [=[
set(ENV{ODDCHECK_BUILD} [[@PROJECT_BINARY_DIR@]])
set(driver [["@Python3_EXECUTABLE@" -B "@CMAKE_CURRENT_SOURCE_DIR@/ctest_driver.py"]])
set(CTEST_CUSTOM_PRE_TEST "${driver} forget")
set(CTEST_CUSTOM_POST_TEST "${driver} show")
]=])
