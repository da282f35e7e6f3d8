# The compiler's flags. The depth to which the stack is wiped and the checks of constant time hold for code that is
# compiled in a known way, so these flags come after the user's, and win.

if(NOT ODDCURVE_LEVEL MATCHES "^(-O[23s])?$")
  message(FATAL_ERROR "ODDCURVE_LEVEL is '${ODDCURVE_LEVEL}', and must be -O2, -O3, -Os or empty")
endif()

# Sets `result` to the library's level of optimisation in a build with these flags. Its hot code is unrolled and
# inlined at any level, so -O3 only makes the rest larger. The result may be a generator expression, as may the
# options that a parent gave to add_compile_options, which come after the flags.
function(oddcurve_checked_level result target flags)
  if(ODDCURVE_LEVEL)
    set(${result} ${ODDCURVE_LEVEL} PARENT_SCOPE)
  elseif(ODDCURVE_SMALL_TABLES)
    set(${result} -Os PARENT_SCOPE)
  else()
    get_directory_property(inherited COMPILE_OPTIONS)
    set_property(TARGET ${target} PROPERTY ODDCURVE_INHERITED "${inherited}")
    string(REGEX MATCHALL "(^| )-O[^ ]*" levels "${flags}")
    list(POP_BACK levels last)
    set(given "${last} $<JOIN:$<GENEX_EVAL:$<TARGET_PROPERTY:ODDCURVE_INHERITED>>, >")
    set(last_level_is_small "(^|[ :])-O[sz]( +([^- ]|-[^O])[^ ]*)* *$")
    set(${result} "$<IF:$<BOOL:$<FILTER:${given},INCLUDE,${last_level_is_small}>>,-Os,-O2>" PARENT_SCOPE)
  endif()
endfunction()

function(oddcurve_set_flags target)
  set(flags
    # Vectorised copies of limbs stall on the stores that made them.
    -fno-tree-vectorize -fno-tree-slp-vectorize
    # Without these, and the macros below, the library needs no C++ run-time library, so C programs link it as they are.
    -fno-exceptions -fno-rtti
    # The dynamic linker binds a call through the PLT when it first happens, and to do so it saves all registers deep
    # in the stack. This has memcpy and memset bound when the program starts.
    -fno-plt
    # Link-time optimisation would compile the code anew, under the program's flags and within its functions.
    -fno-lto
    # The objects of the interfaces are read as the plain words that they hold.
    -fno-strict-aliasing
    # -ffreestanding would turn each copy of a few bytes into a call.
    -fbuiltin
    -ffunction-sections -fdata-sections)
  # The checking modes of the standard libraries. The preprocessor gets these directly, which also overrides a -Wp,-D.
  foreach(macro _GLIBCXX_ASSERTIONS _GLIBCXX_DEBUG _GLIBCXX_DEBUG_PEDANTIC _GLIBCXX_PARALLEL _LIBCPP_DEBUG
                _LIBCPP_ENABLE_ASSERTIONS _LIBCPP_ENABLE_DEBUG_MODE _LIBCPP_HARDENING_MODE)
    list(APPEND flags -Wp,-U${macro})
  endforeach()
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # For ARM, GCC would start every product of a formula early, and run out of registers.
    list(APPEND flags -fno-schedule-insns)
  endif()
  if(ODDCURVE_FREESTANDING)
    list(PREPEND flags -ffreestanding)
  endif()
  if(ODDCURVE_SMALL_TABLES)
    list(APPEND flags -fno-asynchronous-unwind-tables -fno-unwind-tables)
  endif()
  list(JOIN flags " " flags)

  # The level comes first, since with Clang it turns vectorising on again. As one SHELL: group, none of the flags is
  # dropped for repeating one of the user's.
  oddcurve_checked_level(level ${target} "${CMAKE_CXX_FLAGS}")
  target_compile_options(${target} PRIVATE "$<$<CONFIG:>:SHELL:${level} ${flags}>")
  foreach(config IN LISTS CMAKE_CONFIGURATION_TYPES CMAKE_BUILD_TYPE)
    string(TOUPPER ${config} name)
    oddcurve_checked_level(level ${target} "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${name}}")
    target_compile_options(${target} PRIVATE "$<$<CONFIG:${config}>:SHELL:${level} ${flags}>")
    set_property(TARGET ${target} PROPERTY INTERPROCEDURAL_OPTIMIZATION_${name} OFF)
  endforeach()
  set_property(TARGET ${target} PROPERTY INTERPROCEDURAL_OPTIMIZATION OFF)
  target_compile_definitions(${target} PRIVATE ODDCURVE_ACCEPT_FLAGS)
endfunction()

# Names each flag of the user's that may change the generated code, and that the flags above do not override.
function(oddcurve_warn_of_unchecked_flags)
  set(given "${CMAKE_CXX_COMPILER_ARG1} ${CMAKE_CXX_FLAGS}")
  foreach(config IN LISTS CMAKE_CONFIGURATION_TYPES CMAKE_BUILD_TYPE)
    string(TOUPPER ${config} name)
    string(APPEND given " ${CMAKE_CXX_FLAGS_${name}}")
  endforeach()
  separate_arguments(flags UNIX_COMMAND "${given}")
  get_directory_property(inherited COMPILE_OPTIONS)
  # Of a generator expression, every flag inside it counts.
  string(REGEX REPLACE "[:>]" ";" inherited "${inherited}")
  list(APPEND flags ${inherited})
  list(FILTER flags INCLUDE REGEX "^-")

  set(overridden "O.*" "f(no-)?(lto.*|fat-lto-objects|plt|exceptions|rtti)")
  set(no_effect_on_code "[gWDUI].*" "w" "pedantic.*" "isystem.*" "std=.*" "pipe" "pthread" "-sysroot.*"
      "f(no-)?(color-)?diagnostics.*" "f.*-prefix-map=.*" "fvisibility.*" "f(function|data)-sections"
      "f(asynchronous-)?unwind-tables" "f(PIC|pic|PIE|pie)")
  set(usual_hardening "fstack-protector(-strong)?" "fstack-clash-protection" "fcf-protection.*"
      "fno-omit-frame-pointer" "mno-omit-leaf-frame-pointer")
  string(JOIN "|" known ${overridden} ${no_effect_on_code} ${usual_hardening})
  list(FILTER flags EXCLUDE REGEX "^-(${known})$")
  if(ODDCURVE_CHECKED)
    list(APPEND flags -DODDCURVE_CHECKED)
  endif()
  if(flags AND NOT ODDCURVE_ACCEPT_FLAGS)
    list(REMOVE_DUPLICATES flags)
    list(JOIN flags " " flags)
    message(WARNING "oddcurve may leave secrets on the stack, or lose constant time, under these flags: ${flags}\n"
                    "docs/constant-time.md says how to check a build. -DODDCURVE_ACCEPT_FLAGS=ON silences this.")
  endif()
endfunction()
