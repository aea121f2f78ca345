#pragma once

#include "editor/ui/panes/viewport.h"

#include <QWidget>

namespace diorama {

/// Makes the bar of controls for a pane's section. The bar shows only while the pane has a section.
QWidget* makeSectionBar(Viewport& viewport);

/// Gives a pane a section of that kind, placed where it is likely to be wanted. SectionKind::None switches it off.
void setSection(const PaneContext& context, SectionKind kind);

} // namespace diorama
