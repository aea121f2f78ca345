#include "engine/animation/animate.h"
#include "engine/animation/deformation.h"
#include "engine/animation/keys.h"
#include "engine/animation/motion.h"
#include "engine/export/gltf_document.h"
#include "engine/reflect/property_path.h"

#include <glm/gtc/type_ptr.hpp>

namespace diorama {

namespace {

constexpr double bakedRate = 30;
constexpr double maxBakedFrames = 20'000;

/// Whether glTF can hold its keys as they are.
bool isPlain(const Controller& keys, std::string_view property) {
    return keys.kind == ControllerKind::Keys && keys.property == property && keys.speed == 1 && keys.phase == 0 &&
           keys.start == 0 && keys.repeat != Repeat::PingPong && endOf(keys) >= keys.times.back() &&
           keys.times.front() >= 0 &&
           std::ranges::adjacent_find(
               keys.times, [](double a, double b) { return static_cast<float>(a) >= static_cast<float>(b); }) ==
               keys.times.end() &&
           (keys.interpolation != Interpolation::Cubic ||
            (keys.slopes.size() == 2 * keys.values.size() && keys.times.size() > 1));
}

class ClipWriter {
public:
    ClipWriter(GltfDocument& document, const Scene& scene, std::string clip)
        : m_document(document), m_scene(scene), m_clip(std::move(clip)), m_length(durationOf(scene, m_clip)) {}

    void addChannel(const Spatial& spatial, int node, const std::string& property) {
        std::vector<const Controller*> drivers;
        for (const Controller& controller : spatial.controllers) {
            const bool moves = controller.kind == ControllerKind::Follow &&
                               (property == "translation" || (property == "rotation" && controller.turns));
            if (isActive(controller, m_clip) &&
                (moves || (controller.property.starts_with(property) && valueAtTime(spatial, controller, 0)))) {
                drivers.push_back(&controller);
            }
        }
        if (!drivers.empty()) {
            const Controller keys = drivers.size() == 1 && isPlain(*drivers.front(), property)
                                        ? *drivers.front()
                                        : baked(spatial, drivers, property);
            m_channels.emplace_back(Record{
                {"sampler", static_cast<int>(m_samplers.size())},
                {"target", Record{{"node", node}, {"path", property == "deform/weights" ? "weights" : property}}}});
            m_samplers.emplace_back(samplerOf(keys));
        }
    }

    void finish(const std::string& name) {
        if (!m_channels.empty()) {
            m_document.add("animations",
                           {{"name", name}, {"samplers", std::move(m_samplers)}, {"channels", std::move(m_channels)}});
        }
    }

private:
    [[nodiscard]] Controller baked(const Spatial& spatial, std::span<const Controller* const> drivers,
                                   const std::string& property) const {
        const Property& head = *spatial.type().find(pathHead(property));
        const std::unique_ptr<Object> copy = spatial.clone();
        const double frames = std::clamp(std::ceil(m_length * bakedRate), 1.0, maxBakedFrames);
        Controller keys;
        keys.property = property;
        for (int frame = 0; frame <= frames; ++frame) {
            keys.times.push_back(std::max(m_length, 1 / bakedRate) * frame / frames);
            std::vector<PosedValue> pose;
            for (const Controller* driver : drivers) {
                const double own = localTime(*driver, keys.times.back());
                if (driver->kind == ControllerKind::Follow) {
                    followPath(m_scene, spatial, *driver, own, pose);
                } else {
                    pose.push_back({spatial.id, driver->property, *valueAtTime(spatial, *driver, own)});
                }
            }
            for (const PosedValue& posed : pose) {
                if (const Result<Value> value = patchedValue(*copy, posed.path, posed.value);
                    value && pathHead(posed.path) == head.key) {
                    head.set(*copy, *value);
                }
            }
            std::ranges::copy(numbersOf(valueAt(*copy, property)), std::back_inserter(keys.values));
        }
        return keys;
    }

    Record samplerOf(const Controller& keys) {
        const std::size_t width = keys.values.size() / keys.times.size();
        const bool cubic = keys.interpolation == Interpolation::Cubic;
        std::vector<float> output;
        const auto add = [&](const std::vector<double>& numbers, std::size_t index) {
            std::ranges::copy(std::span(numbers).subspan(index * width, width), std::back_inserter(output));
        };
        for (std::size_t key = 0; key < keys.times.size(); ++key) {
            if (cubic) {
                add(keys.slopes, 2 * key);
            }
            add(keys.values, key);
            if (keys.property == "rotation") {
                const glm::vec4 turn = glm::make_vec4(&output[output.size() - 4]);
                std::copy_n(value_ptr(length(turn) > 0 ? normalize(turn) : glm::vec4(0, 0, 0, 1)), 4, output.end() - 4);
            }
            if (cubic) {
                add(keys.slopes, 2 * key + 1);
            }
        }
        const std::vector<float> input(keys.times.begin(), keys.times.end());
        return {{"input",
                 m_document.addFloats(input, "SCALAR", 1,
                                      {{"min", List{double{input.front()}}}, {"max", List{double{input.back()}}}})},
                {"output", keys.property == "deform/weights"
                               ? m_document.addFloats(output, "SCALAR", 1)
                               : m_document.addFloats(output, fmt::format("VEC{}", width), width)},
                {"interpolation",
                 std::array{"LINEAR", "STEP", "CUBICSPLINE"}[static_cast<std::size_t>(keys.interpolation)]}};
    }

    GltfDocument& m_document;
    const Scene& m_scene;
    std::string m_clip;
    double m_length;
    List m_samplers;
    List m_channels;
};

void noteLosses(ModelSource& source, const Object& object) {
    for (const Controller& controller : object.controllers) {
        constexpr std::array kept{"translation", "rotation", "scale", "deform"};
        if (controller.kind == ControllerKind::InverseKinematics) {
            source.lose("reaching for a goal is left out", object);
        } else if (controller.kind != ControllerKind::Follow &&
                   std::ranges::count(kept, pathHead(controller.property)) == 0) {
            source.lose("animation of anything but transforms and morph targets is left out", object);
        }
    }
}

} // namespace

void addGltfAnimations(GltfDocument& document, ModelSource& source, const std::unordered_map<Id, int>& nodes) {
    const Scene& scene = source.scene();
    const std::vector<const Object*> objects = scene.animated();
    // The first animation is what plays with no clip chosen, under the name of the clip that has.
    std::string first = "Animation";
    std::vector<std::string> clips = clipsOf(scene);
    for (const Object* object : objects) {
        noteLosses(source, *object);
        for (const Controller& controller : object->controllers) {
            first = !controller.standby && std::erase(clips, controller.clip) > 0 ? controller.clip : first;
        }
    }
    clips.insert(clips.begin(), "");
    for (const std::string& clip : clips) {
        ClipWriter writer(document, scene, clip);
        for (const Object* object : objects) {
            const auto node = nodes.find(object->id);
            const auto* geometry = dynamic_cast<const Geometry*>(object);
            for (const std::string property : {"translation", "rotation", "scale", "deform/weights"}) {
                const bool exists = property != "deform/weights" ||
                                    (geometry && geometry->deform &&
                                     geometry->deform->weights.size() == geometry->restData()->morphPositions.size());
                if (node != nodes.end() && exists) {
                    writer.addChannel(static_cast<const Spatial&>(*object), node->second, property);
                }
            }
        }
        writer.finish(clip.empty() ? first : clip);
    }
}

bool hasGltfSkin(const Geometry& geometry, const std::unordered_map<Id, int>& nodes) {
    const MeshData& mesh = *geometry.restData();
    return geometry.deform && !mesh.joints.empty() && !mesh.weights.empty() && !geometry.deform->joints.empty() &&
           std::ranges::all_of(geometry.deform->joints, [&](Id joint) { return nodes.contains(joint); });
}

int addGltfSkin(GltfDocument& document, const Deform& deform, const std::unordered_map<Id, int>& nodes) {
    List joints;
    std::vector<float> matrices;
    for (const std::size_t joint : distinctJoints(deform).kept) {
        joints.emplace_back(nodes.at(deform.joints[joint]));
        const glm::mat4 bind(bindOf(deform, joint).matrix());
        std::copy_n(value_ptr(bind), 16, std::back_inserter(matrices));
    }
    return document.add(
        "skins", {{"joints", std::move(joints)}, {"inverseBindMatrices", document.addFloats(matrices, "MAT4", 16)}});
}

DistinctJoints distinctJoints(const Deform& deform) {
    DistinctJoints distinct;
    std::unordered_map<Id, std::size_t> places;
    for (std::size_t joint = 0; joint < deform.joints.size(); ++joint) {
        const auto [place, isNew] = places.try_emplace(deform.joints[joint], distinct.kept.size());
        if (isNew) {
            distinct.kept.push_back(joint);
        }
        distinct.places.push_back(place->second);
    }
    return distinct;
}

} // namespace diorama
