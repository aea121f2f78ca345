#include "engine/checks/problems.h"

#include "engine/animation/animate.h"
#include "engine/format/bad_record.h"
#include "engine/geometry/solids/brush.h"
#include "engine/mesh/text_font.h"
#include "engine/reflect/codec.h"
#include "engine/render/effect.h"
#include "engine/render/lighting.h"
#include "engine/scene/copier.h"
#include "engine/scene/lost_overrides.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

namespace {

bool lightsAnything(const Scene& scene, const Light& light) {
    const auto isInScope = [&](const Geometry& geometry) {
        return !light.scope || std::ranges::any_of(*light.scope, [&](Id id) {
            const auto* top = id ? scene.find<Spatial>(id) : nullptr;
            return top && geometry.isWithin(*top);
        });
    };
    bool found = false;
    scene.index().visit([&](const IndexEntry& entry) {
        const bool reached = !found && reaches(light, entry.box);
        found = found || (reached && entry.geometry && isInScope(*entry.geometry));
        return reached;
    });
    return found;
}

/// The property `key` of an object, without its links to what is gone.
Value withoutBrokenLinks(const Scene& scene, const Spatial& spatial, std::string_view key) {
    const auto isGone = [&](Id id) { return id && !scene.find<Spatial>(id); };
    Value value = spatial.type().find(key)->get(spatial);
    if (auto* list = value.get<List>()) {
        std::erase_if(*list, [&](const Value& item) { return isGone(item.as<Id>()); });
    }
    for (auto& [name, member] : value.get<Record>() ? *value.get<Record>() : std::span<Record::value_type>()) {
        member = linkIn(member) && isGone(*linkIn(member)) ? linkTo({}) : member;
    }
    return value;
}

bool hasTextFont() {
    static const bool found = findTextFont().has_value();
    return found;
}

class Inspection {
public:
    Inspection(const Scene& scene, std::vector<Problem>& problems)
        : m_scene(scene), m_problems(problems), m_used(scene) {}

    void inspect(const Spatial& spatial) {
        if (any(lessThan(abs(spatial.local.scale), Vec3(1e-6)))) {
            add(ProblemKind::ZeroScale, spatial, "its scale is zero");
        }
        if (spatial.asPrefab()) {
            inspectPrefab(*spatial.asPrefab());
        }
        if (m_scene.linkers().contains(&spatial)) {
            inspectLinks(spatial);
        }
        for (std::string& fault : animationFaultsOf(m_scene, spatial)) {
            add(ProblemKind::BadController, spatial, std::move(fault));
        }
        for (const Reference& effect : spatial.effects) {
            inspectEffect(spatial, effect);
        }
        if (spatial.asLight()) {
            inspectLight(*spatial.asLight());
        }
        if (spatial.asGeometry()) {
            inspectGeometry(*spatial.asGeometry());
        }
    }

    void checkBudgets() {
        const GameRules& rules = m_scene.root().game;
        if (m_triangles.total > rules.triangleBudget.value_or(infinity)) {
            m_problems.push_back(
                {ProblemKind::TriangleBudget, m_triangles.heaviest,
                 fmt::format("the level has {:.0f} triangles, and its budget is {:.0f}; this has the most, {:.0f}",
                             m_triangles.total, *rules.triangleBudget, m_triangles.most)});
        }
        if (m_megabytes.total > rules.textureBudget.value_or(infinity)) {
            m_problems.push_back(
                {ProblemKind::TextureBudget, m_megabytes.heaviest,
                 fmt::format(
                     "the level has {:.1f} MB of textures, and its budget is {:g} MB; this uses the largest, {:.1f} MB",
                     m_megabytes.total, *rules.textureBudget, m_megabytes.most)});
        }
    }

private:
    struct Tally {
        double total = 0;
        double most = 0;
        Id heaviest;

        void add(const Spatial& spatial, double amount) {
            total += amount;
            heaviest = amount > most ? spatial.id : heaviest;
            most = std::max(most, amount);
        }
    };

    void add(ProblemKind kind, const Spatial& spatial, std::string message) {
        m_problems.push_back({kind, spatial.id, std::move(message)});
    }

    void inspectPrefab(const Prefab& prefab) {
        if (!prefab.trouble().empty()) {
            add(ProblemKind::MissingFile, prefab, std::string(prefab.trouble()));
        }

        for (const LostOverride& lost : lostOverridesOf(prefab)) {
            std::string message =
                fmt::format("its overrides of {} are for a part that is gone or has changed", valuesInWords(lost));
            if (prefab.fromPrefab) {
                message += "; edit the prefab that holds it to mend that";
            }
            m_problems.push_back({.kind = ProblemKind::LostOverride,
                                  .object = prefab.id,
                                  .message = std::move(message),
                                  .part = lost.part});
        }
    }

    void inspectLinks(const Spatial& spatial) {
        for (const auto& [key, value] : spatial.properties->as<Record>()) {
            if (const Id* target = linkIn(value); target && *target && !m_scene.find<Spatial>(*target)) {
                add(ProblemKind::BrokenLink, spatial,
                    fmt::format("its link \"{}\" leads to an object that is gone", key));
            }
        }
    }

    void inspectEffect(const Spatial& carrier, const Reference& effect) {
        for (const Property& property :
             effect.target ? effect.target->type().properties : std::span<const Property>()) {
            if ((property.element ? property.element->kind : property.kind) == Kind::Link) {
                forEachId(property.get(*effect.target), [&](Id id) {
                    if (!linkedFrom(m_scene, carrier, id)) {
                        m_problems.push_back({ProblemKind::BrokenLink, carrier.id,
                                              fmt::format("\"{}\" names no object in its", property.label), effect.id});
                    }
                });
            }
        }
    }

    void inspectLight(const Light& light) {
        if (light.scope && withoutBrokenLinks(m_scene, light, "scope").as<List>().size() < light.scope->size()) {
            add(ProblemKind::BrokenLink, light, "its scope names an object that is gone");
        }
        if (light.on && light.isShown() && m_scene.index().size() > 0 && !lightsAnything(m_scene, light)) {
            add(ProblemKind::IdleLight, light, "it lights nothing");
        }
    }

    void inspectGeometry(const Geometry& geometry) {
        m_triangles.add(geometry, static_cast<double>(geometry.data()->triangleCount()));
        if (const auto* solid = geometry.data() == emptyMesh() ? dynamic_cast<const Solid*>(&geometry) : nullptr) {
            add(ProblemKind::BadBrush, geometry, solid->pieces().error().message);
        }
        if (geometry.typeName() == "text" && !hasTextFont()) {
            add(ProblemKind::MissingFile, geometry,
                "its letters are blocks, since the font DejaVu Sans is not installed");
        }
        // Each resource is put down to its first user.
        const std::size_t known = m_used.resources().size();
        m_used.addUsedBy(geometry);
        for (const Resource* resource : std::span(m_used.resources()).subspan(known)) {
            const auto* image = dynamic_cast<const Image*>(resource);
            const auto* mesh = dynamic_cast<const Mesh*>(resource);
            if (const Texture* texture = image ? image->source.texture.get() : nullptr) {
                m_megabytes.add(geometry, 4.0 * texture->width * texture->height / (1 << 20));
            } else if (image || (mesh && !mesh->missingFile.empty())) {
                add(ProblemKind::MissingFile, geometry,
                    fmt::format("its {} cannot be read: {}", resource->typeName(), resource->contentName()));
            }
        }
    }

    const Scene& m_scene;
    std::vector<Problem>& m_problems;
    ResourceList m_used;
    Tally m_triangles;
    Tally m_megabytes;
};

} // namespace

std::vector<std::function<std::vector<Problem>(const Scene&)>>& extraChecks() {
    static std::vector<std::function<std::vector<Problem>(const Scene&)>> checks;
    return checks;
}

LevelCheck::LevelCheck(const Scene& scene) {
    Inspection inspection(scene, m_problems);
    const ViewFilter filter;
    LeafFilter leaves(scene, filter);
    walk(scene.root(), [&](const Spatial& spatial) {
        inspection.inspect(spatial);
        const Geometry* geometry = spatial.asGeometry();
        if (geometry && geometry->data()->triangleCount() > 0 && !geometry->billboard() && geometry->isShown() &&
            !geometry->worldBound().isEmpty() && leaves.shows(*geometry) &&
            geometry->collisionInForce() != Collision::Only &&
            !(geometry->fromPrefab && !geometry->fromPrefab->trouble.empty())) {
            m_meshes.push_back(PlacedMesh::of(*geometry));
        }
    });
    inspection.checkBudgets();
    for (const BadRecord* record : scene.resources<BadRecord>()) {
        m_problems.push_back({ProblemKind::BadRecord, {}, "a record is set aside: " + record->cause});
    }
    for (const auto& check : extraChecks()) {
        std::ranges::copy(check(scene), std::back_inserter(m_problems));
    }
}

std::vector<Problem> LevelCheck::finish(const Progress& progress) const {
    std::vector<Problem> problems = m_problems;
    for (const auto& [object, other, duplicate, normal] : findOverlaps(m_meshes, progress)) {
        problems.push_back(
            duplicate
                ? Problem{ProblemKind::Duplicate, object, "it is a copy in the same place as", other}
                : Problem{ProblemKind::CoplanarFaces, object, "a face flickers in one plane with", other, normal});
    }
    std::ranges::stable_sort(problems, {}, &Problem::kind);
    return problems;
}

std::string problemInWords(const Scene& scene, const Problem& problem) {
    const Object* other = problem.other ? scene.find(problem.other) : nullptr;
    if (!other) {
        return problem.message;
    }
    return fmt::format("{} {}", problem.message, other->name.empty() ? other->description() : '"' + other->name + '"');
}

std::optional<Fix> fixFor(const Scene& scene, const Problem& problem) {
    const auto* spatial = problem.object ? scene.find<Spatial>(problem.object) : nullptr;
    if (!spatial) {
        return std::nullopt;
    }
    Command command;
    switch (problem.kind) {
    case ProblemKind::IdleLight:
        return Fix{"Switch Off", commandOf(SetValue{spatial->id, "on", false})};
    case ProblemKind::Duplicate:
    case ProblemKind::BadBrush:
        removeSubtree(command, *spatial);
        return spatial->fromPrefab ? std::nullopt : std::optional(Fix{"Delete", std::move(command)});
    case ProblemKind::CoplanarFaces: {
        const Vec3 lift = spatial->parent()->world().inverse().vector(problem.direction * 0.002);
        return Fix{"Move 2 mm",
                   commandOf(SetValue{spatial->id, "translation", toValue(spatial->local.translation + lift)})};
    }
    case ProblemKind::ZeroScale: {
        const Vec3& scale = spatial->local.scale;
        return Fix{"Set to 1", commandOf(SetValue{spatial->id, "scale",
                                                  toValue(mix(scale, Vec3(1), lessThan(abs(scale), Vec3(1e-6))))})};
    }
    case ProblemKind::BrokenLink:
        if (problem.other) {
            return std::nullopt;
        }
        for (const char* key : {"properties", "scope"}) {
            if (spatial->type().find(key)) {
                command.emplace_back(SetValue{spatial->id, key, withoutBrokenLinks(scene, *spatial, key)});
            }
        }
        return Fix{"Clear Link", std::move(command)};
    default:
        return std::nullopt;
    }
}

} // namespace diorama
