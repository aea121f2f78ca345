#pragma once

#include "editor/document/document.h"

#include <QWidget>

namespace diorama {

/// Lets the designer name the level's storeys and correct their heights. What they accept is one undo step.
void editStoreys(QWidget* parent, Document& document);

} // namespace diorama
