# The libraries with planted faults. In a fuzzer's build they give coverage, as an instrumented plugin does.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(planted_objects OBJECT ${sources})
add_library(planted MODULE ${PROJECT_SOURCE_DIR}/impl/oddcurve/hash/blake2s.cpp
                           ${PROJECT_SOURCE_DIR}/impl/oddcurve/hash/shake256.cpp)
target_link_libraries(planted PRIVATE planted_objects)
file(GLOB sources CONFIGURE_DEPENDS ecgfp5/*.cpp)
add_library(planted-ecgfp5 MODULE ${sources})
add_dependencies(planted planted-ecgfp5)  # so that one target builds both

foreach(target planted planted_objects planted-ecgfp5)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/conformance/include
                                               ${PROJECT_SOURCE_DIR}/impl)
  set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  odd_warnings(${target})
endforeach()
foreach(target planted_objects planted-ecgfp5)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  # Vector loads of limbs that were just stored one by one stall the processor.
  target_compile_options(${target} PRIVATE -fno-tree-vectorize -fno-tree-slp-vectorize)
  if(ODDCHECK_FUZZER)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endforeach()
set_target_properties(planted planted-ecgfp5 PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
if(ODDCHECK_FUZZER)
  set_target_properties(planted planted_objects planted-ecgfp5 PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
