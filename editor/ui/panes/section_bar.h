#pragma once

#include "editor/ui/panes/viewport.h"

#include <QWidget>

namespace diorama {

/// The controls of a pane's section. It shows only while there is one.
QWidget* makeSectionBar(Viewport& viewport);

/// Switches a section on, placed where it is likely to be wanted, or off.
void setSection(const PaneContext& context, SectionKind kind);

} // namespace diorama
