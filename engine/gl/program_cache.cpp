#include "engine/gl/program_cache.h"

#include <generated/shader_files.h>

namespace diorama {

ProgramCache::ProgramCache()
    : m_overlay(glsl::overlay_vertex, glsl::overlay_fragment), m_outline(glsl::cover_vertex, glsl::outline_fragment) {}

Program& ProgramCache::sky() {
    return m_sky ? *m_sky
                 : m_sky.emplace(glsl::cover_vertex, fmt::format("{}{}", glsl::sky_common, glsl::sky_fragment));
}

Program& ProgramCache::scene(const ShaderKey& key) {
    Entry& entry = m_scene.try_emplace(key, key).first->second;
    entry.lastFrame = m_frame;
    return entry.program;
}

void ProgramCache::beginFrame() {
    constexpr std::size_t mostKept = 16;
    // Looking away from something for a moment should not cost its program.
    constexpr std::uint64_t framesOfGrace = 200;
    ++m_frame;
    while (m_scene.size() > mostKept) {
        const auto oldest =
            std::ranges::min_element(m_scene, {}, [](const auto& pair) { return pair.second.lastFrame; });
        if (oldest->second.lastFrame + framesOfGrace > m_frame) {
            return;
        }
        m_scene.erase(oldest);
    }
}

void ProgramCache::trim() {
    std::erase_if(m_scene, [this](const auto& pair) { return pair.second.lastFrame != m_frame; });
}

} // namespace diorama
