#pragma once

#include "editor/ui/files/file_session.h"

namespace diorama {

/// Shows the welcome screen, centred on `over`. It is not modal: a click beside it, a key or a command closes it.
void showWelcome(QWidget* over, const ActionRegistry& registry, const Document& document, FileSession& session);

} // namespace diorama
