diorama_layer(model PUBLIC diorama_checks Qt6::Gui)
diorama_precompile(diorama_model <QCoreApplication> <QUndoStack>)
