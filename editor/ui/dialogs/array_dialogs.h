#pragma once

#include "editor/document/document.h"

#include <QWidget>

namespace diorama {

// Each shows its copies in the panes while its numbers change, and ends as one undo step or none.

void makeLinearArray(QWidget* parent, Document& document);
void makeRadialArray(QWidget* parent, Document& document);

} // namespace diorama
