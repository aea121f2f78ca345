#include "engine/scene/materials/surface.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& PbrValues::staticType() {
    static const Type type =
        TypeBuilder<PbrValues>("pbr", "Physical shading")
            .add("metallic", &PbrValues::metallic,
                 {.label = "Metallic", .tooltip = "1 for bare metal, and 0 for everything else", .min = 0, .max = 1})
            .add("roughness", &PbrValues::roughness,
                 {.label = "Roughness", .tooltip = "0 is polished, and 1 is matt", .min = 0, .max = 1})
            .add("emissive", &PbrValues::emissive, colorTraits("Map's glow", "Multiplies the glow map"))
            .add("normalScale", &PbrValues::normalScale,
                 {.label = "Relief", .tooltip = "How strongly the normal map bends the light"})
            .add("occlusionStrength", &PbrValues::occlusionStrength,
                 {.label = "Occlusion",
                  .tooltip = "How much the occlusion map dims the sky's light",
                  .min = 0,
                  .max = 1})
            .add("metallicRoughnessMap", &PbrValues::metallicRoughnessMap,
                 {.label = "Metal map", .tooltip = "Roughness in green, and metal in blue"})
            .add("normalMap", &PbrValues::normalMap, {.label = "Normal map", .tooltip = "With green up"})
            .add("occlusionMap", &PbrValues::occlusionMap, {.label = "Shade map", .tooltip = "Occlusion, in red"})
            .add("emissiveMap", &PbrValues::emissiveMap,
                 {.label = "Glow map", .tooltip = "Where the surface gives off light"})
            .build();
    return type;
}

const Type& Surface::staticType() {
    static const Type type = TypeBuilder<Surface>("surface", "Surface", &Object::staticType())
                                 .add("states", &Surface::states, {})
                                 .add("textures", &Surface::textures, {.maxItems = maxTextureLayers})
                                 .add("pbr", &Surface::pbr, {})
                                 .add("size", &Surface::size, {.min = 1e-3, .max = 1e5})
                                 .add("trims", &Surface::trims, {.min = 0, .max = 1, .maxItems = maxTrims})
                                 .build();
    return type;
}

} // namespace diorama
