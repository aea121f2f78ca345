# Tools register themselves, so nothing else names them.
diorama_layer(plugins PUBLIC "$<LINK_LIBRARY:WHOLE_ARCHIVE,diorama_tools>" diorama_plugin_api)
diorama_precompile(diorama_plugins <QCoreApplication> <QVariant>)
