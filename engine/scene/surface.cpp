#include "engine/scene/surface.h"

#include "engine/scene/type_builder.h"

namespace diorama {

const Type& PbrValues::staticType() {
    static const Type type = TypeBuilder<PbrValues>("pbr", "Physical shading")
                                 .add("metallic", &PbrValues::metallic, {.min = 0, .max = 1})
                                 .add("roughness", &PbrValues::roughness, {.min = 0, .max = 1})
                                 .add("emissive", &PbrValues::emissive, colorTraits({}, {}))
                                 .add("normalScale", &PbrValues::normalScale, {})
                                 .add("occlusionStrength", &PbrValues::occlusionStrength, {.min = 0, .max = 1})
                                 .add("metallicRoughnessMap", &PbrValues::metallicRoughnessMap, {})
                                 .add("normalMap", &PbrValues::normalMap, {})
                                 .add("occlusionMap", &PbrValues::occlusionMap, {})
                                 .add("emissiveMap", &PbrValues::emissiveMap, {})
                                 .build();
    return type;
}

const Type& Surface::staticType() {
    static const Type type = TypeBuilder<Surface>("surface", "Surface", &Object::staticType())
                                 .add("states", &Surface::states, {})
                                 .add("textures", &Surface::textures, {.maxItems = maxTextureLayers})
                                 .add("pbr", &Surface::pbr, {})
                                 .build();
    return type;
}

} // namespace diorama
