# Installing oddcheck, and the Debian package. oddcurve installs itself.

# A fuzzer needs Clang and flags of its own, so each is a build within this one.
find_program(ODDCHECK_CLANG clang++)
if(NOT ODDCHECK_CLANG)
  message(STATUS "There is no clang++, so the fuzzers are not built, and 'oddcheck fuzz' will not work")
endif()
set(helpers ${CMAKE_INSTALL_LIBEXECDIR}/oddcheck)
foreach(fuzzer fuzzer fuzzer-fast)
  set(program ${PROJECT_BINARY_DIR}/bin/oddcheck-${fuzzer})
  set(in_all "")
  if(ODDCHECK_CLANG AND NOT ODDCHECK_TESTS)
    set(in_all ALL)
  endif()
  add_custom_target(${fuzzer} ${in_all} VERBATIM USES_TERMINAL
    COMMAND ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR} --preset ${fuzzer} -B ${PROJECT_BINARY_DIR}/${fuzzer}
            -G ${CMAKE_GENERATOR} -DODDCHECK_FUZZER=${program} -DODDCHECK_WERROR=${ODDCHECK_WERROR} --log-level=WARNING
    COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR}/${fuzzer} --target oddcheck_fuzzer)
  install(PROGRAMS ${program} DESTINATION ${helpers} OPTIONAL)
endforeach()

add_custom_command(OUTPUT oddcheck.1 VERBATIM DEPENDS oddcheck packaging/oddcheck.1.in packaging/ManPage.cmake
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:oddcheck> -DVERSION=${PROJECT_VERSION} -DOUTPUT=oddcheck.1
          -P ${PROJECT_SOURCE_DIR}/packaging/ManPage.cmake)
add_custom_target(man_page ALL DEPENDS oddcheck.1)

install(TARGETS oddcheck)
install(TARGETS oddcheck-probe DESTINATION ${helpers})
if(TARGET oddcheck-watcher)
  install(TARGETS oddcheck-watcher DESTINATION ${helpers})
endif()
install(DIRECTORY conformance/include/oddcheck TYPE INCLUDE)
install(DIRECTORY corpus conformance/schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/oddcheck)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS)
install(FILES README.md LICENSE TYPE DOC)
install(FILES ${PROJECT_BINARY_DIR}/oddcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME oddcheck)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES OFF)  # `ct` and the sanitizers name the functions that they object to
set(CPACK_PACKAGE_CONTACT "The oddcheck project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "differential fuzzing and conformance for double-odd elliptic curves")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "oddcheck compares an implementation of do255 or jq255 with a reference.
The package also has oddcurve, a constant-time library for these groups.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS valgrind)
include(CPack)
