#pragma once

#include "engine/scene/nodes/geometry.h"
#include "engine/scene/scene.h"

namespace diorama {

/// Collects a model's animations and skins while it is read, and puts them on its objects once those all have ids.
class ModelAnimation {
public:
    /// Starts the next clip. Only the first clip plays until the designer chooses another.
    void beginClip(std::string_view name);

    /// Adds keys to the current clip. `node` may be a geometry, or the group that took its place.
    void addChannel(Id node, Controller keys);
    void addDeform(Id node, Deform deform) { m_deforms.push_back({node, std::move(deform)}); }

    /// Sets the objects' deforms and controllers. Every channel loops over the whole length of its clip.
    Result<> applyTo(Scene& scene);

private:
    struct NodeChannel {
        Id node;
        Controller keys;
    };

    struct NodeDeform {
        Id node;
        Deform deform;
    };

    std::vector<std::string> m_clips;
    std::vector<NodeChannel> m_channels;
    std::vector<NodeDeform> m_deforms;
};

} // namespace diorama
