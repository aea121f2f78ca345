diorama_layer(model PUBLIC diorama_io Qt6::Gui)
diorama_precompile(diorama_model <QCoreApplication> <QUndoStack>)
