#include "engine/import/model_animation.h"

#include "engine/animation/keys.h"
#include "engine/core/text.h"

#include <map>

namespace diorama {

namespace {

/// Returns the geometry that a model's node became. If the node became a group, that is the group's first child.
Id geometryAt(const Scene& scene, Id node) {
    const auto* group = scene.find<Node>(node);
    if (!group || group->children().empty()) {
        return node;
    }
    const Spatial* firstChild = group->children().front();
    return firstChild->asGeometry() ? firstChild->id : node;
}

} // namespace

void ModelAnimation::beginClip(std::string_view name) {
    std::string unique = name.empty() ? fmt::format("Clip {}", m_clips.size() + 1) : validUtf8(name);
    while (std::ranges::count(m_clips, unique) > 0) {
        unique += fmt::format(" {}", m_clips.size() + 1);
    }
    m_clips.push_back(std::move(unique));
}

void ModelAnimation::addChannel(Id node, Controller keys) {
    keys.clip = m_clips.back();
    keys.standby = m_clips.size() > 1;
    keys.repeat = Repeat::Wrap;
    if (node && !keys.times.empty()) {
        m_channels.push_back({node, std::move(keys)});
    }
}

Result<> ModelAnimation::applyTo(Scene& scene) {
    for (const auto& [node, deform] : m_deforms) {
        if (const Id id = geometryAt(scene, node); scene.find(id)->type().find("deform")) {
            DIORAMA_TRY(scene.set(id, "deform", readValues(deform, Deform::staticType())));
        }
    }

    // A clip is as long as its longest channel.
    std::map<std::string, double> lengths;
    for (const auto& [node, keys] : m_channels) {
        lengths[keys.clip] = std::max(lengths[keys.clip], endOf(keys));
    }

    // Shorter channels are extended to that length, so that they all loop together.
    std::map<Id, List> controllers;
    for (auto& [node, keys] : m_channels) {
        if (endOf(keys) != lengths[keys.clip]) {
            keys.end = lengths[keys.clip];
        }
        const Id target = keys.property.starts_with("deform") ? geometryAt(scene, node) : node;
        controllers[target].emplace_back(readValues(keys, Controller::staticType()));
    }

    for (auto& [id, list] : controllers) {
        DIORAMA_TRY(scene.set(id, "controllers", std::move(list)));
    }
    scene.update();
    return {};
}

} // namespace diorama
