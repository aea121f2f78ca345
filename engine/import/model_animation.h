#pragma once

#include "engine/scene/nodes/geometry.h"
#include "engine/scene/scene.h"

namespace diorama {

/// A model's animations and skins, gathered while it is read, and put on its objects once they all have ids.
class ModelAnimation {
public:
    /// Starts the next clip. Only the first runs until another is chosen.
    void beginClip(std::string_view name);

    /// `node` may be a geometry, or the group that took its place.
    void addChannel(Id node, Controller keys);
    void addDeform(Id node, Deform deform) { m_deforms.emplace_back(node, std::move(deform)); }

    /// Makes each clip loop over the whole of its length.
    Result<> applyTo(Scene& scene);

private:
    std::vector<std::string> m_clips;
    std::vector<std::pair<Id, Controller>> m_channels;
    std::vector<std::pair<Id, Deform>> m_deforms;
};

} // namespace diorama
