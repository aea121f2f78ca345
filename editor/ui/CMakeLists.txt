diorama_layer(ui PUBLIC diorama_plugins diorama_gl Qt6::Widgets Qt6::OpenGLWidgets Qt6::Svg PRIVATE Qt6::GuiPrivate)
diorama_precompile(diorama_ui <QtWidgets>)

file(GLOB resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg ${PROJECT_SOURCE_DIR}/resources/themes/*)
qt_add_resources(diorama_ui interface PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
