# `cpack` makes a Debian package of everything that `cmake --install` lays down.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Milne project")
set(CPACK_PACKAGE_DESCRIPTION
"Milne holds solvers of the Schwarzschild-Milne equation against its exact
solution, and reports their errors, orders and times. This package has the
command, the reference library, the plugin interface and the manual.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)  # This also runs ldconfig.
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
if(MILNE_PROGRAM)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot")
endif()

include(CPack)
