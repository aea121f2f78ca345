#pragma once

#include "engine/gl/device.h"
#include "engine/gl/program.h"
#include "engine/gl/shader_source.h"

#include <map>
#include <optional>

namespace diorama {

/// The shader programs of one context. They are not shared, because a program holds its uniforms' values, and drivers
/// miss a change that another context made to them.
///
/// A program that the driver refuses is remembered as refused, with a warning, so that it is not tried in every frame.
class ProgramCache {
public:
    /// A program, and the key that it was made from.
    struct Choice {
        Program* program = nullptr;
        const ShaderKey* key = nullptr;
    };

    explicit ProgramCache(Device& device) : m_device(device) {}

    /// The program for a key, or else the best fallback that the driver takes. If it takes none, that is a
    /// failure, and the choice is null.
    Choice scene(const ShaderKey& key);

    // Each of these is null if the driver refuses it.
    Program* overlay();
    Program* sky();
    Program* outline();
    Program* edges(bool multisampled);
    Program* occlusion(bool multisampled);

    /// Drops the programs that have gone unused for longest, once there are many. Each takes megabytes in some drivers.
    void beginFrame();
    /// Drops all but the programs of the last frame.
    void trim();
    [[nodiscard]] std::size_t sceneCount() const { return m_scene.size(); }

private:
    struct Entry {
        bool wasTried = false;
        std::optional<Program> program;
        std::uint64_t lastFrame = 0;
    };

    /// The program for just this key, with no fallback.
    Choice exactly(const ShaderKey& key);
    Program* formProgram(std::array<Entry, 2>& entries, bool multisampled, const char* source,
                         std::string_view consequence);
    /// `consequence` tells the user what it means if the driver refuses the program.
    void build(Entry& entry, const Program::Sources& sources, std::string_view consequence);

    Device& m_device;
    std::map<ShaderKey, Entry> m_scene;
    std::uint64_t m_frame = 0;
    Entry m_overlay;
    Entry m_outline;
    Entry m_sky;
    /// The second of each reads a multisampled depth buffer.
    std::array<Entry, 2> m_edges;
    std::array<Entry, 2> m_occlusion;
};

} // namespace diorama
