#pragma once

#include "engine/gl/program.h"
#include "engine/render/shader_key.h"

#include <map>
#include <optional>

namespace diorama {

/// The shader programs of one context. They are not shared, because a program holds its uniforms' values, and drivers
/// miss a change that another context made to them.
class ProgramCache {
public:
    ProgramCache();

    Program& scene(const ShaderKey& key);
    Program& overlay() { return m_overlay; }
    Program& sky();
    Program& outline() { return m_outline; }
    [[nodiscard]] std::size_t sceneCount() const { return m_scene.size(); }

private:
    std::map<ShaderKey, Program> m_scene;
    Program m_overlay;
    Program m_outline;
    std::optional<Program> m_sky;
};

} // namespace diorama
