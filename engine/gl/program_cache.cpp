#include "engine/gl/program_cache.h"

#include <generated/shader_files.h>

namespace diorama {

void ProgramCache::build(Entry& entry, const Program::Sources& sources, std::string_view consequence) {
    entry.wasTried = true;
    if (Result<Program> linked = Program::link(sources)) {
        entry.program = std::move(*linked);
    } else {
        m_device.warnOfShader(consequence, linked.error());
    }
}

Program* ProgramCache::overlay() {
    if (!m_overlay.wasTried) {
        build(m_overlay, {glsl::overlay_vertex, glsl::overlay_fragment}, "the grid and the handles are left out");
    }
    return m_overlay.program ? &*m_overlay.program : nullptr;
}

Program* ProgramCache::outline() {
    if (!m_outline.wasTried) {
        build(m_outline, {glsl::cover_vertex, glsl::outline_fragment}, "the selection has no outline");
    }
    return m_outline.program ? &*m_outline.program : nullptr;
}

Program* ProgramCache::sky() {
    if (!m_sky.wasTried) {
        build(m_sky, {glsl::cover_vertex, fmt::format("{}{}", glsl::sky_common, glsl::sky_fragment)},
              "the background stands in for the sky");
    }
    return m_sky.program ? &*m_sky.program : nullptr;
}

Program* ProgramCache::formProgram(std::array<Entry, 2>& entries, bool multisampled, const char* source,
                                   std::string_view consequence) {
    Entry& entry = multisampled ? entries.back() : entries.front();
    if (!entry.wasTried) {
        build(entry,
              {glsl::cover_vertex,
               fmt::format("#define MULTISAMPLED {:d}\n{}{}", multisampled, glsl::form_common, source)},
              consequence);
    }
    return entry.program ? &*entry.program : nullptr;
}

Program* ProgramCache::edges(bool multisampled) {
    return formProgram(m_edges, multisampled, glsl::form_edges, "edges are left out");
}

Program* ProgramCache::occlusion(bool multisampled) {
    return formProgram(m_occlusion, multisampled, glsl::form_occlusion, "ambient occlusion is left out");
}

ProgramCache::Choice ProgramCache::exactly(const ShaderKey& key) {
    auto& [keptKey, entry] = *m_scene.try_emplace(key).first;
    entry.lastFrame = m_frame;
    if (!entry.wasTried) {
        build(entry, {sceneVertexSource(key), sceneFragmentSource(key), sceneGeometrySource(key)},
              "some objects have a plain look");
    }

    if (!entry.program) {
        return {};
    }
    return {&*entry.program, &keptKey};
}

ProgramCache::Choice ProgramCache::scene(const ShaderKey& key) {
    if (const Choice choice = exactly(key); choice.program) {
        return choice;
    }

    for (const ShaderKey& plainer : plainerKeys(key)) {
        if (const Choice choice = exactly(plainer); choice.program) {
            return choice;
        }
    }

    m_device.noteRefusal("even the plainest shader");
    return {};
}

void ProgramCache::beginFrame() {
    constexpr std::size_t maxKept = 16;
    // Looking away from something for a moment should not cost its program.
    constexpr std::uint64_t framesOfGrace = 200;
    ++m_frame;

    // Evict the least recently used programs.
    while (m_scene.size() > maxKept) {
        const auto oldest =
            std::ranges::min_element(m_scene, {}, [](const auto& pair) { return pair.second.lastFrame; });
        if (oldest->second.lastFrame + framesOfGrace > m_frame) {
            return;
        }
        m_scene.erase(oldest);
    }
}

void ProgramCache::trim() {
    // Refusals go too, so that the next level to suffer from one is told of it.
    std::erase_if(m_scene,
                  [this](const auto& pair) { return pair.second.lastFrame != m_frame || !pair.second.program; });
}

} // namespace diorama
