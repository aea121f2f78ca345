# Gives Diorama::Engine, and with the component PluginApi also Diorama::PluginApi, which needs Qt.
include(${CMAKE_CURRENT_LIST_DIR}/DioramaEngine.cmake)

if("PluginApi" IN_LIST Diorama_FIND_COMPONENTS)
    include(CMakeFindDependencyMacro)
    find_dependency(Qt6 6.4 COMPONENTS Core)
    include(${CMAKE_CURRENT_LIST_DIR}/DioramaPluginApi.cmake)
endif()
