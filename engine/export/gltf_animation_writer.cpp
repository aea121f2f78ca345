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

/// Whether glTF can hold a controller's keys as they are, without sampling them.
bool fitsGltf(const Controller& keys, std::string_view property) {
    if (keys.kind != ControllerKind::Keys || keys.property != property) {
        return false;
    }

    // glTF plays all keys forwards, at the times that they give.
    const bool isRetimed = keys.speed != 1 || keys.phase != 0 || keys.start != 0 || keys.repeat == Repeat::PingPong;
    if (isRetimed) {
        return false;
    }
    const bool playsAllKeys = endOf(keys) >= keys.times.back() && keys.times.front() >= 0;
    if (!playsAllKeys) {
        return false;
    }

    // Times are stored as floats, and must still increase strictly.
    const auto failsToIncrease = [](double a, double b) { return static_cast<float>(a) >= static_cast<float>(b); };
    if (std::ranges::adjacent_find(keys.times, failsToIncrease) != keys.times.end()) {
        return false;
    }

    // A cubic spline needs two keys or more, each with both of its tangents.
    return keys.interpolation != Interpolation::Cubic ||
           (keys.slopes.size() == 2 * keys.values.size() && keys.times.size() > 1);
}

/// Whether a controller changes a property of its object.
bool drives(const Controller& controller, const Spatial& spatial, const std::string& property) {
    const bool setByPath = property == "translation" || (property == "rotation" && controller.turns);
    if (controller.kind == ControllerKind::Follow && setByPath) {
        return true;
    }
    return controller.property.starts_with(property) && valueAtTime(spatial, controller, 0);
}

const char* gltfNameOf(Interpolation interpolation) {
    switch (interpolation) {
    case Interpolation::Step:
        return "STEP";
    case Interpolation::Cubic:
        return "CUBICSPLINE";
    case Interpolation::Linear:
        break;
    }
    return "LINEAR";
}

/// glTF's rotations must have unit length. A quaternion of zero length becomes the identity.
void normalizeRotation(std::span<float, 4> numbers) {
    const glm::vec4 rotation = glm::make_vec4(numbers.data());
    const glm::vec4 normalized = length(rotation) > 0 ? normalize(rotation) : glm::vec4(0, 0, 0, 1);
    std::copy_n(value_ptr(normalized), 4, numbers.begin());
}

/// Collects the channels of one clip, and adds them to the document as one animation.
class ClipWriter {
public:
    ClipWriter(GltfDocument& document, const Scene& scene, std::string clip)
        : m_document(document), m_scene(scene), m_clip(std::move(clip)), m_length(durationOf(scene, m_clip)) {}

    /// Adds nothing if no controller of this clip drives the property.
    void addChannel(const Spatial& spatial, int node, const std::string& property) {
        std::vector<const Controller*> drivers;
        for (const Controller& controller : spatial.controllers) {
            if (isActive(controller, m_clip) && drives(controller, spatial, property)) {
                drivers.push_back(&controller);
            }
        }
        if (drivers.empty()) {
            return;
        }

        const bool keepKeys = drivers.size() == 1 && fitsGltf(*drivers.front(), property);
        const Controller keys = keepKeys ? *drivers.front() : baked(spatial, drivers, property);
        const std::string path = property == "deform/weights" ? "weights" : property;
        m_channels.emplace_back(Record{{"sampler", static_cast<int>(m_samplers.size())},
                                       {"target", Record{{"node", node}, {"path", path}}}});
        m_samplers.emplace_back(samplerOf(keys));
    }

    void finish(const std::string& name) {
        if (!m_channels.empty()) {
            m_document.add("animations",
                           {{"name", name}, {"samplers", std::move(m_samplers)}, {"channels", std::move(m_channels)}});
        }
    }

private:
    /// Samples the combined effect of the drivers as linear keys, by posing a copy of the spatial at each frame.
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
                const double time = localTime(*driver, keys.times.back());
                if (driver->kind == ControllerKind::Follow) {
                    followPath(m_scene, spatial, *driver, time, pose);
                } else {
                    pose.push_back({spatial.id, driver->property, *valueAtTime(spatial, *driver, time)});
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
        const auto append = [&](const std::vector<double>& numbers, std::size_t index) {
            std::ranges::copy(std::span(numbers).subspan(index * width, width), std::back_inserter(output));
        };

        // A cubic key is its in-tangent, its value and its out-tangent.
        for (std::size_t key = 0; key < keys.times.size(); ++key) {
            if (cubic) {
                append(keys.slopes, 2 * key);
            }
            append(keys.values, key);
            if (keys.property == "rotation") {
                normalizeRotation(std::span(output).last<4>());
            }
            if (cubic) {
                append(keys.slopes, 2 * key + 1);
            }
        }

        const std::vector<float> input(keys.times.begin(), keys.times.end());
        Record timeRange{{"min", List{double{input.front()}}}, {"max", List{double{input.back()}}}};
        const int inputAccessor = m_document.addFloats(input, "SCALAR", 1, std::move(timeRange));

        // Morph weights are a list of scalars, however many each key has.
        const bool isWeights = keys.property == "deform/weights";
        const std::string type = isWeights ? "SCALAR" : fmt::format("VEC{}", width);
        const int outputAccessor = m_document.addFloats(output, type, isWeights ? 1 : width);
        return {
            {"input", inputAccessor}, {"output", outputAccessor}, {"interpolation", gltfNameOf(keys.interpolation)}};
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

/// Whether the object is a geometry with exactly one weight for each of its morph targets.
bool hasMorphWeights(const Object& object) {
    const auto* geometry = dynamic_cast<const Geometry*>(&object);
    return geometry && geometry->deform &&
           geometry->deform->weights.size() == geometry->restData()->morphPositions.size();
}

} // namespace

void addGltfAnimations(GltfDocument& document, ModelSource& source, const std::unordered_map<Id, int>& nodes) {
    const Scene& scene = source.scene();
    const std::vector<const Object*> objects = scene.animated();

    // The first animation is what plays when no clip is chosen. A clip that is not on standby plays then too, so it
    // gets no animation of its own, and gives its name to the first.
    std::string firstName = "Animation";
    std::vector<std::string> clips = clipsOf(scene);
    for (const Object* object : objects) {
        noteLosses(source, *object);
        for (const Controller& controller : object->controllers) {
            if (!controller.standby && std::erase(clips, controller.clip) > 0) {
                firstName = controller.clip;
            }
        }
    }
    clips.insert(clips.begin(), "");

    for (const std::string& clip : clips) {
        ClipWriter writer(document, scene, clip);
        for (const Object* object : objects) {
            const auto node = nodes.find(object->id);
            if (node == nodes.end()) {
                continue;
            }

            const auto& spatial = static_cast<const Spatial&>(*object);
            for (const char* property : {"translation", "rotation", "scale"}) {
                writer.addChannel(spatial, node->second, property);
            }
            if (hasMorphWeights(spatial)) {
                writer.addChannel(spatial, node->second, "deform/weights");
            }
        }
        writer.finish(clip.empty() ? firstName : clip);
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

    const int accessor = document.addFloats(matrices, "MAT4", 16);
    return document.add("skins", {{"joints", std::move(joints)}, {"inverseBindMatrices", accessor}});
}

DistinctJoints distinctJoints(const Deform& deform) {
    DistinctJoints distinct;
    std::unordered_map<Id, std::size_t> keptIndexOf;
    for (std::size_t joint = 0; joint < deform.joints.size(); ++joint) {
        const auto [entry, isNew] = keptIndexOf.try_emplace(deform.joints[joint], distinct.kept.size());
        if (isNew) {
            distinct.kept.push_back(joint);
        }
        distinct.keptIndices.push_back(entry->second);
    }
    return distinct;
}

} // namespace diorama
