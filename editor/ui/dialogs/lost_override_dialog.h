#pragma once

#include "editor/document/document.h"
#include "editor/document/messages.h"

#include <QWidget>

namespace diorama {

// `part` is the key of a lost override of `prefab`. Each of these makes one undo step, and does nothing if the prefab
// no longer has that override.

/// Lets the designer choose the part that gets the overrides, and suggests the likely one.
void askWhereToReattach(QWidget* parent, Document& document, Messages& messages, Id prefab, std::string part);

void discardLostOverride(Document& document, Id prefab, const std::string& part);

} // namespace diorama
