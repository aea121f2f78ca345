#pragma once

#include <string>
#include <string_view>

namespace diorama {

/// Rewrites a LightWave 5 object (LWOB), none of which Assimp 5.2 can read, in the later LWO2 form. It keeps points,
/// polygons, and the names and colours of surfaces.
std::string upgradeLightwave5(std::string_view bytes);

inline bool isLightwave5(std::string_view bytes) {
    return bytes.size() > 12 && bytes.starts_with("FORM") && bytes.substr(8, 4) == "LWOB";
}

} // namespace diorama
