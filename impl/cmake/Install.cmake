include(CMakePackageConfigHelpers)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/oddcurve)

list(TRANSFORM kinds PREPEND oddcurve_ OUTPUT_VARIABLE libraries)
install(TARGETS ${libraries} EXPORT oddcurve)
install(DIRECTORY include/oddcurve TYPE INCLUDE)
install(EXPORT oddcurve NAMESPACE oddcurve:: FILE oddcurve-targets.cmake DESTINATION ${package})
# No release breaks a program that was written against an earlier one.
write_basic_package_version_file(oddcurve-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/oddcurve-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/oddcurve-config-version.cmake DESTINATION ${package})

# Relative to the file itself, so that the prefix can be chosen when installing, and moved afterwards.
file(RELATIVE_PATH include_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/oddcurve.pc.in oddcurve.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/oddcurve.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
