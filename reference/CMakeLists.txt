add_library(oddcheck_reference STATIC coordinates.cpp field.cpp group.cpp hashes.cpp map.cpp named_groups.cpp
            protocols.cpp quintic_field.cpp)
odd_expose(oddcheck_reference reference)
target_link_libraries(oddcheck_reference PUBLIC Boost::headers ${GMP_LIBRARY} PRIVATE OpenSSL::Crypto)
set_target_properties(oddcheck_reference PROPERTIES UNITY_BUILD ON)
odd_warnings(oddcheck_reference)
