diorama_wayland_protocols(diorama_wayland pointer-constraints relative-pointer)

diorama_layer(ui PUBLIC diorama_plugins diorama_persistence diorama_gl Qt6::Widgets Qt6::OpenGLWidgets Qt6::Svg
    PRIVATE diorama_wayland Qt6::GuiPrivate)
diorama_precompile(diorama_ui <QtWidgets>)

file(GLOB resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg ${PROJECT_SOURCE_DIR}/resources/themes/*)
qt_add_resources(diorama_ui interface PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
