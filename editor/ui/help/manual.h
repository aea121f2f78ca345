#pragma once

#include <QWidget>

namespace diorama {

/// Opens the manual that came with the program, in a window that stays beside the editor.
void showManual(QWidget* parent, const QString& page = "README.md");

} // namespace diorama
