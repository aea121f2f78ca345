#include "engine/inside/tool_surfaces.h"

#include "engine/core/text.h"

namespace diorama {

SurfaceUse useOf(const Surface* surface) {
    if (!surface) {
        return SurfaceUse::Ordinary;
    }

    // Later games put a folder before the name.
    const std::string path = lowercase(surface->name);
    const std::string_view name = std::string_view(path).substr(path.rfind('/') + 1);

    // "sky", "sky4" and "sky_void" are the sky, but a skylight and a skyscraper are not.
    const bool isSky = name.starts_with("sky") && (name.size() == 3 || name[3] < 'a' || name[3] > 'z');
    if (isSky || name.starts_with("skybox") || path.starts_with("skies/")) {
        return SurfaceUse::Sky;
    }

    constexpr std::array<std::string_view, 15> tools{
        "aaatrigger", "areaportal", "caulk",  "clip",       "clusterportal", "hint",    "hintskip", "monsterclip",
        "nodraw",     "null",       "origin", "playerclip", "skip",          "trigger", "weapclip"};
    return std::ranges::count(tools, name) > 0 ? SurfaceUse::Tool : SurfaceUse::Ordinary;
}

bool isToolOrSky(const Geometry& geometry) {
    const std::size_t partCount = geometry.data()->parts.size();
    for (std::size_t part = 0; part < partCount; ++part) {
        if (useOf(geometry.surfaceOf(part)) == SurfaceUse::Ordinary) {
            return false;
        }
    }
    return partCount > 0;
}

} // namespace diorama
