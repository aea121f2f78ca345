diorama_layer(plugins PUBLIC diorama_tools diorama_plugin_api PRIVATE simdjson::simdjson)
diorama_precompile(diorama_plugins <QCoreApplication> <QVariant>)
