#pragma once

#include "engine/render/shader_key.h"

namespace diorama {

/// Vertex attribute locations of the scene shaders. Layer i reads its coordinates from FirstLayerUv + i, whichever of
/// the mesh's sets they are, so the choice of set is no part of the shader.
enum Attribute : std::uint8_t {
    Position = 0,
    Normal = 1,
    VertexColor = 2,
    ParticleSize = 3,
    FirstInstanceRow = 4,
    EffectUv = 7,
    FirstLayerUv = 8
};

/// Each layer has this many vectors in u_layers: two rows of its UV transform, with the colour and alpha scales in
/// their w, then its constant colour.
inline constexpr int vectorsPerLayer = 3;

// Each of these gives one stage of the scene shader for a key. It is the files in resources/shaders, with #defines
// before them, and generated functions for the key's layers and effects after them.

std::string sceneVertexSource(const ShaderKey& key);
/// The result is empty unless the key widens something.
std::string sceneGeometrySource(const ShaderKey& key);
std::string sceneFragmentSource(const ShaderKey& key);

} // namespace diorama
