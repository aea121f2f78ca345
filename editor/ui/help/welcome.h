#pragma once

#include "editor/ui/files/file_session.h"

namespace diorama {

/// Offers a place to start, over the panes. It is in nobody's way: any click beside it, any key or any command closes
/// it.
void showWelcome(QWidget* over, const ActionRegistry& registry, const Document& document, FileSession& session);

} // namespace diorama
