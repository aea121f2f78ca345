#include "editor/viewport/appearance.h"
#include "engine/format/open_file.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

std::string_view prefabIcon(const Prefab& prefab) {
    return isSceneFile(prefab.file) ? "prefab" : "model";
}

[[maybe_unused]] const bool prefabAppearanceRegistered =
    registerAppearance<Prefab>(Prefab::staticType(), {.icon = prefabIcon});

} // namespace

} // namespace diorama
