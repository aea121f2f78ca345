#include "editor/ui/application.h"
namespace diorama { int runEditor(int&, char**, const Path&, const char*) { return 1; } }
