#include "editor/viewport/appearance.h"
#include "engine/geometry/solids/block.h"

namespace diorama {

namespace {

std::string_view blockIcon(const Block& block) {
    switch (block.form) {
    case BlockForm::Box:
        return "box";
    case BlockForm::Wedge:
        return "wedge";
    case BlockForm::Cylinder:
        return "cylinder";
    case BlockForm::Stairs:
        return "block";
    case BlockForm::Arch:
        return "arch";
    case BlockForm::Tube:
        return "tube";
    case BlockForm::Spiral:
        return "spiral";
    case BlockForm::Arched:
        return "arched";
    case BlockForm::Round:
        break;
    }
    return "round";
}

[[maybe_unused]] const bool blockAppearanceRegistered =
    registerAppearance<Block>(Block::staticType(), {.icon = blockIcon});

} // namespace

} // namespace diorama
