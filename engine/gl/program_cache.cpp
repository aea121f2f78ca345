#include "engine/gl/program_cache.h"

#include "engine/gl/shader_source.h"

#include <generated/shader_files.h>

namespace diorama {

ProgramCache::ProgramCache()
    : m_overlay(glsl::overlay_vertex, glsl::overlay_fragment), m_outline(glsl::cover_vertex, glsl::outline_fragment) {}

Program& ProgramCache::sky() {
    return m_sky ? *m_sky
                 : m_sky.emplace(glsl::cover_vertex, fmt::format("{}{}", glsl::sky_common, glsl::sky_fragment));
}

Program& ProgramCache::scene(const ShaderKey& key) {
    auto found = m_scene.find(key);
    if (found == m_scene.end()) {
        found = m_scene.try_emplace(key, sceneVertexSource(key), sceneFragmentSource(key)).first;
    }
    return found->second;
}

} // namespace diorama
