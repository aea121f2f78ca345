#pragma once

#include "engine/gl/program.h"
#include "engine/gl/shader_source.h"

#include <map>
#include <optional>

namespace diorama {

/// The shader programs of one context. They are not shared, because a program holds its uniforms' values, and drivers
/// miss a change that another context made to them.
class ProgramCache {
public:
    ProgramCache();

    Program& scene(const ShaderKey& key);
    /// Drops the programs that have gone unused for longest, once there are many. Each takes megabytes in some drivers.
    void beginFrame();
    /// Drops all but the programs of the last frame.
    void trim();
    Program& overlay() { return m_overlay; }
    Program& sky();
    Program& outline() { return m_outline; }
    [[nodiscard]] std::size_t sceneCount() const { return m_scene.size(); }

private:
    struct Entry {
        explicit Entry(const ShaderKey& key) : program(sceneVertexSource(key), sceneFragmentSource(key)) {}

        Program program;
        std::uint64_t lastFrame = 0;
    };

    std::map<ShaderKey, Entry> m_scene;
    std::uint64_t m_frame = 0;
    Program m_overlay;
    Program m_outline;
    std::optional<Program> m_sky;
};

} // namespace diorama
