#pragma once

#include "editor/ui/workbench.h"

class QVBoxLayout;

namespace diorama {

/// Calls `refresh` now, and after every change for as long as `owner` lives.
void keepCurrent(Workbench& workbench, QWidget* owner, const std::function<void()>& refresh);

/// A column that is built again whenever `signature` gives something new. Values can then change under the controls,
/// which keep the keyboard and any drag, while a change of structure replaces them.
QWidget* rebuiltOn(Workbench& workbench, std::function<Value()> signature, std::function<void(QVBoxLayout&)> build,
                   int spacing = 4);

} // namespace diorama
