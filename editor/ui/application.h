#pragma once

#include "engine/platform/files.h"

namespace diorama {

/// What must be set before a QApplication is made for the editor's window.
void prepareApplication();

/// Runs the editor until its window closes, and returns the exit status. An empty `file` starts a new scene.
int runEditor(int& argc, char** argv, const Path& file, const char* version);

} // namespace diorama
