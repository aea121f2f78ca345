diorama_layer(plugins PUBLIC diorama_tools diorama_plugin_api)
diorama_precompile(diorama_plugins <QCoreApplication> <QVariant>)
