# Prints rare_hashes.inc and rare_encodings.inc, of conformance/generators/values. No test runs it, and it suits only the
# machine that builds it.
add_executable(oddcheck-search EXCLUDE_FROM_ALL main.cpp encoding_search.cpp message_search.cpp transcript.cpp)
target_include_directories(oddcheck-search PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(oddcheck-search PRIVATE oddcheck_core oddcurve_settings oddcurve::static)
# The vectors have 512 bits on any processor. None passes to code that is compiled otherwise.
target_compile_options(oddcheck-search PRIVATE -O3 -march=native -Wno-psabi)
set_target_properties(oddcheck-search PROPERTIES UNITY_BUILD ON)
odd_warnings(oddcheck-search)
