# Sets `object_format` to elf, wasm or other, and warns of a system or a compiler that is not supported. The compiler
# is asked, since CMAKE_SYSTEM_NAME need not follow its --target.
function(oddcurve_inspect_platform)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(archive ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/platform.a)
  set(definitions "")
  if(ODDCURVE_FREESTANDING)
    set(definitions -DODDCURVE_FREESTANDING)
  endif()
  try_compile(has_compiled ${CMAKE_CURRENT_BINARY_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/cmake/platform.cpp
              CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${CMAKE_CURRENT_SOURCE_DIR}"
              COMPILE_DEFINITIONS ${definitions} -fno-lto -w CXX_STANDARD 20 COPY_FILE ${archive} OUTPUT_VARIABLE output)
  if(NOT has_compiled)
    message(WARNING "oddcurve does not support this compiler: it needs GCC 11 or Clang 14, or a later one.\n${output}")
    return()
  endif()
  file(STRINGS ${archive} texts REGEX "oddcurve (format|does not support)")
  string(REGEX MATCH "oddcurve format ([a-z]+)" format "${texts}")
  set(object_format ${CMAKE_MATCH_1} PARENT_SCOPE)
  if(NOT ODDCURVE_ACCEPT_PLATFORM AND texts MATCHES "oddcurve does not support[^;]*")
    message(WARNING "${CMAKE_MATCH_0}")
  endif()
endfunction()
