diorama_layer(document PUBLIC diorama_headless Qt6::Gui)
diorama_precompile(diorama_document <QCoreApplication> <QUndoStack>)
