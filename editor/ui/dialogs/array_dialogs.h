#pragma once

#include "editor/document/document.h"

#include <QWidget>

namespace diorama {

// Each of these dialogs previews its copies in the panes while its numbers change. Accepting it makes one undo step.

void makeLinearArray(QWidget* parent, Document& document);
void makeRadialArray(QWidget* parent, Document& document);

} // namespace diorama
