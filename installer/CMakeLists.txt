include(CMakePackageConfigHelpers)

set(id org.diorama.Diorama)
set(docs share/doc/diorama)
install(FILES ${id}.desktop DESTINATION share/applications)
install(FILES ${id}.metainfo.xml DESTINATION share/metainfo)
install(FILES mime.xml DESTINATION share/mime/packages RENAME diorama.xml)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME diorama)
install(FILES ../resources/icons/diorama.svg DESTINATION share/icons/hicolor/scalable/apps RENAME ${id}.svg)
install(FILES ../THIRD-PARTY.md DESTINATION ${docs})
install(FILES ../LICENSE DESTINATION ${docs} RENAME copyright)
install(DIRECTORY ../examples DESTINATION ${docs})

# A .deb needs the libraries of the release that built it, so its version names that release, as 0.1.0+debian13 does.
cmake_host_system_information(RESULT system QUERY DISTRIB_ID)
cmake_host_system_information(RESULT release QUERY DISTRIB_VERSION_ID)
string(REGEX REPLACE "[^a-z0-9.]" "" suffix "${system}${release}")
set(CPACK_DEBIAN_PACKAGE_VERSION ${PROJECT_VERSION})
if(suffix)
    string(APPEND CPACK_DEBIAN_PACKAGE_VERSION +${suffix})
endif()

# Debian wants these compressed, and without a time stamp.
foreach(file diorama.1 changelog)
    configure_file(${file} ${file} @ONLY)
    execute_process(COMMAND gzip -9nkf ${CMAKE_CURRENT_BINARY_DIR}/${file} COMMAND_ERROR_IS_FATAL ANY)
endforeach()
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/diorama.1.gz DESTINATION share/man/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/changelog.gz DESTINATION ${docs})

write_basic_package_version_file(DioramaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES DioramaConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/DioramaConfigVersion.cmake DESTINATION lib/cmake/Diorama)
install(EXPORT Diorama NAMESPACE Diorama:: FILE DioramaEngine.cmake DESTINATION lib/cmake/Diorama)
install(EXPORT DioramaPluginApi NAMESPACE Diorama:: DESTINATION lib/cmake/Diorama)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME diorama)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_CONTACT "The Diorama project <diorama@example.org>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "level editor for 3D games")
set(CPACK_PACKAGE_DESCRIPTION "Diorama blocks out and dresses a 3D scene, shows it from the front, top and
side, hands it to a game engine as glTF, and exports pictures of any size.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, where dpkg-shlibdeps cannot see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "fonts-dejavu-core, libegl-mesa0, libegl1, libgl1, libgl1-mesa-dri, qt6-image-formats-plugins, qt6-qpa-plugins, qt6-wayland")
# Some releases keep Qt's SVG plugins apart from its SVG library.
execute_process(COMMAND dpkg-query -W "-f=\${db:Status-Status}" qt6-svg-plugins OUTPUT_VARIABLE svg_plugins ERROR_QUIET)
if(svg_plugins STREQUAL "installed")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-svg-plugins")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "qt6-base-dev")
include(CPack)
