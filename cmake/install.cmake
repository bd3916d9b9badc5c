# What `cmake --install` and CPack deliver. Nothing in it depends on the prefix.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/modscope)
file(RELATIVE_PATH PREFIX_FROM_PKGCONFIG ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_PREFIX})
configure_file(cmake/modscope.pc.in modscope.pc @ONLY)
write_basic_package_version_file(modscope-config-version.cmake COMPATIBILITY AnyNewerVersion)

add_custom_command(
  OUTPUT modscope.1
  COMMAND ${PROJECT_SOURCE_DIR}/scripts/manual $<TARGET_FILE:modscope> > modscope.1
  DEPENDS modscope scripts/manual
  COMMENT "Writing the manual page")
add_custom_target(manual ALL DEPENDS modscope.1 COMMENT "Wrote the manual page")

install(TARGETS modscope)
install(TARGETS ${ADAPTERS} RUNTIME DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/modscope)
install(TARGETS modscope_shared modscope_static EXPORT modscope)
install(EXPORT modscope NAMESPACE modscope:: FILE modscope-config.cmake
        DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/modscope-config-version.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/modscope.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(DIRECTORY include/modscope TYPE INCLUDE)
install(DIRECTORY report/schemas corpus/conformance DESTINATION ${CMAKE_INSTALL_DATADIR}/modscope)
install(FILES ${PROJECT_BINARY_DIR}/modscope.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES cli/completion.bash RENAME modscope
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The modscope maintainers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "It checks MOD, 669, MTM and MegaTracker files, traces them tick by tick,
repairs them, finds copies, compares players, renders sound, and recovers
modules from floppy images and dumps. The C library is included.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded on demand, so the scan of linked libraries misses them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libarchive13, liblhasa0, libsndfile1, libsqlite3-0, libutf8proc2 | libutf8proc3")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
