# overlap_GROUP and stack_guard_GROUP, which test the objects that ship on each backend. They need no other library, so
# any compiler for any processor builds them. These three groups have every curve and both families of protocols.
add_library(any_backend OBJECT any_backend.cpp ../../oddcurve/backend/every_backend.cpp)
target_link_libraries(any_backend PUBLIC oddcurve_settings)
odd_warnings(any_backend)

add_custom_target(library_test_programs)
foreach(group jq255e do255s ecgfp5)
  add_executable(overlap_${group} overlap.cpp)
  add_executable(stack_guard_${group} stack_guard.c)
  foreach(program overlap_${group} stack_guard_${group})
    target_compile_definitions(${program} PRIVATE GROUP=oddcurve_${group} NAMESPACE=${group}
                                                  HAS_PROTOCOLS=$<NOT:$<STREQUAL:${group},ecgfp5>>)
    # Both put objects of many types in the same bytes.
    target_compile_options(${program} PRIVATE -O1 -fno-strict-aliasing)
    target_link_libraries(${program} PRIVATE any_backend oddcurve_core)
    odd_warnings(${program})
    add_dependencies(library_test_programs ${program})
    add_test(NAME ${program} COMMAND ${program})
  endforeach()
endforeach()
