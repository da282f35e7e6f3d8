# oddcheck-watcher loads a plugin, and watches it work on secrets.
add_executable(oddcheck-watcher main.cpp comparison.cpp contexts.cpp controls.cpp decision_code.cpp decisions.cpp
               host.cpp layout.cpp lost_carries.cpp memory.cpp observer.cpp outcomes.cpp plan.cpp previous_keys.cpp stand_ins.cpp
               tracking.cpp traps.cpp walk.cpp ../probe/stepper.cpp)
target_include_directories(oddcheck-watcher PRIVATE ../../../..)
target_compile_features(oddcheck-watcher PRIVATE cxx_std_20)
target_link_libraries(oddcheck-watcher PRIVATE oddcheck_plugin_header ${ZYDIS_LIBRARY} ${CMAKE_DL_LIBS})
set_target_properties(oddcheck-watcher PROPERTIES UNITY_BUILD ON POSITION_INDEPENDENT_CODE ON)
set_source_files_properties(stand_ins.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Link-time optimisation does not see the assembly of stepper.cpp. Valgrind 3.19 cannot read Clang's DWARF 5.
target_compile_options(oddcheck-watcher PRIVATE -fno-lto -O2 -g0)
# The program has a C++ library of its own, so that a plugin in C++ shares no heap with it. See memory.cpp.
target_link_options(oddcheck-watcher PRIVATE -pie -static-libstdc++ LINKER:--exclude-libs,ALL LINKER:-z,now)
odd_warnings(oddcheck-watcher)
