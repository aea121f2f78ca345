#include "editor/viewport/appearance.h"

#include "editor/operations/rooms/cutters.h"
#include "engine/core/assert.h"

#include <unordered_map>

namespace diorama {

namespace {

std::unordered_map<const Type*, AnyAppearance>& registeredAppearances() {
    static std::unordered_map<const Type*, AnyAppearance> appearances;
    return appearances;
}

} // namespace

void detail::addAppearance(const Type& type, AnyAppearance appearance) {
    const bool isFirst = registeredAppearances().emplace(&type, std::move(appearance)).second;
    DIORAMA_ASSERT(isFirst);
}

const AnyAppearance* ownAppearanceOf(const Type& type) {
    const auto found = registeredAppearances().find(&type);
    return found == registeredAppearances().end() ? nullptr : &found->second;
}

std::string_view iconNameOf(const Object& object) {
    // Any type of solid can be a cutter.
    if (isCutter(object)) {
        return "cutter";
    }

    const auto& icon = appearancePart(object.type(), &AnyAppearance::icon);
    return icon ? icon(object) : object.type().name;
}

} // namespace diorama
