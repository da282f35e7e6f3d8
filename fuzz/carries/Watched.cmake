# A copy of the library's headers with each carry watched. It goes to the folder `watched`.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
set(watched ${CMAKE_CURRENT_BINARY_DIR}/watched)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/impl ${PROJECT_SOURCE_DIR}/impl/oddcurve/*.hpp)
list(TRANSFORM headers PREPEND ${watched}/ OUTPUT_VARIABLE watched_headers)
list(TRANSFORM headers PREPEND ${PROJECT_SOURCE_DIR}/impl/)
add_custom_command(OUTPUT ${watched}/site_names.cpp BYPRODUCTS ${watched_headers}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/instrument.py ${PROJECT_SOURCE_DIR}/impl ${watched}
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/instrument.py ${headers})

# Whatever is compiled before the copy exists would silently take the plain headers.
add_custom_target(watched_copy DEPENDS ${watched}/site_names.cpp)
