#include "engine/checks/problems.h"

#include "engine/animation/animate.h"
#include "engine/checks/solid_problems.h"
#include "engine/format/bad_record.h"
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

/// Returns, for each axis, whether a scale is so small that it flattens the object.
glm::bvec3 collapsedAxesOf(const Vec3& scale) {
    constexpr double minScale = 1e-6;
    return lessThan(abs(scale), Vec3(minScale));
}

bool isInScopeOf(const Scene& scene, const Light& light, const Geometry& geometry) {
    if (!light.scope) {
        return true;
    }

    return std::ranges::any_of(*light.scope, [&](Id id) {
        const auto* top = id ? scene.find<Spatial>(id) : nullptr;
        return top && geometry.isWithin(*top);
    });
}

bool lightsAnything(const Scene& scene, const Light& light) {
    bool found = false;
    scene.index().visit([&](const IndexEntry& entry) {
        if (found || !reaches(light, entry.box)) {
            return false;
        }

        found = entry.geometry && isInScopeOf(scene, light, *entry.geometry);
        return true;
    });
    return found;
}

/// Returns the value of the property `key`, without its links to what is gone. A list loses those items, and a record
/// keeps those members as empty links.
Value withoutBrokenLinks(const Scene& scene, const Spatial& spatial, std::string_view key) {
    const auto isGone = [&](Id id) { return id && !scene.find<Spatial>(id); };
    Value value = spatial.type().find(key)->get(spatial);

    if (auto* list = value.get<List>()) {
        std::erase_if(*list, [&](const Value& item) { return isGone(item.as<Id>()); });
    } else if (auto* record = value.get<Record>()) {
        for (auto& [name, member] : *record) {
            if (const Id* target = linkIn(member); target && isGone(*target)) {
                member = linkTo({});
            }
        }
    }
    return value;
}

/// Whether a geometry draws triangles that stay in one place, which could then flicker against those of another.
bool canOverlap(const Geometry& geometry, LeafFilter& leaves) {
    if (geometry.data()->triangleCount() == 0 || geometry.billboard() || geometry.worldBound().isEmpty()) {
        return false;
    }

    const bool isDrawn = geometry.isShown() && leaves.shows(geometry) && geometry.collisionInForce() != Collision::Only;
    const Origin* origin = geometry.object().fromPrefab.get();
    const bool isOfBrokenPrefab = origin && !origin->trouble.empty();
    return isDrawn && !isOfBrokenPrefab;
}

Problem problemOf(const Overlap& overlap) {
    if (overlap.duplicate) {
        return {ProblemKind::Duplicate, overlap.object, "it is a copy in the same place as", overlap.other};
    }
    return {ProblemKind::CoplanarFaces, overlap.object, "a face flickers in one plane with", overlap.other,
            overlap.normal};
}

bool hasTextFont() {
    static const bool found = findTextFont().has_value();
    return found;
}

/// Finds the problems that show in one object by itself, and adds up what the objects take of the level's budgets.
class Inspection {
public:
    Inspection(const Scene& scene, std::vector<Problem>& problems)
        : m_scene(scene), m_problems(problems), m_used(scene) {}

    void inspect(const Spatial& spatial) {
        if (any(collapsedAxesOf(spatial.local.scale))) {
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
        if (spatial.drawn()) {
            inspectGeometry(*spatial.drawn());
        }
        if (const auto* solid = dynamic_cast<const Solid*>(spatial.drawn())) {
            inspectSolid(*solid);
        }
    }

    /// Call this after every object has been inspected.
    void checkBudgets() {
        const GameRules& rules = m_scene.root().game;

        if (rules.triangleBudget && m_triangles.total > *rules.triangleBudget) {
            std::string message =
                fmt::format("the level has {:.0f} triangles, and its budget is {:.0f}; this has the most, {:.0f}",
                            m_triangles.total, *rules.triangleBudget, m_triangles.maxAmount);
            m_problems.push_back({ProblemKind::TriangleBudget, m_triangles.heaviest, std::move(message)});
        }

        if (rules.textureBudget && m_megabytes.total > *rules.textureBudget) {
            std::string message = fmt::format(
                "the level has {:.1f} MB of textures, and its budget is {:g} MB; this uses the largest, {:.1f} MB",
                m_megabytes.total, *rules.textureBudget, m_megabytes.maxAmount);
            m_problems.push_back({ProblemKind::TextureBudget, m_megabytes.heaviest, std::move(message)});
        }
    }

private:
    /// A sum, with the object that added the largest single amount to it.
    struct Tally {
        double total = 0;
        double maxAmount = 0;
        Id heaviest;

        void add(const Spatial& spatial, double amount) {
            total += amount;
            if (amount > maxAmount) {
                maxAmount = amount;
                heaviest = spatial.id;
            }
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
        if (!effect.target) {
            return;
        }

        for (const Property& property : effect.target->type().properties) {
            const Kind kind = property.element ? property.element->kind : property.kind;
            if (kind != Kind::Link) {
                continue;
            }

            // problemInWords() ends the message with the effect's name.
            forEachId(property.get(*effect.target), [&](Id id) {
                if (!linkedFrom(m_scene, carrier, id)) {
                    m_problems.push_back({ProblemKind::BrokenLink, carrier.id,
                                          fmt::format("\"{}\" names no object in its", property.label), effect.id});
                }
            });
        }
    }

    void inspectScope(const Spatial& spatial, const std::optional<std::vector<Id>>& scope) {
        if (scope && withoutBrokenLinks(m_scene, spatial, "scope").as<List>().size() < scope->size()) {
            add(ProblemKind::BrokenLink, spatial, "its scope names an object that is gone");
        }
    }

    void inspectSolid(const Solid& solid) {
        inspectScope(solid, solid.scope);
        if (std::optional<Problem> problem = problemOfSolid(m_scene, solid)) {
            m_problems.push_back(std::move(*problem));
        }
    }

    void inspectLight(const Light& light) {
        inspectScope(light, light.scope);

        // In a level that has nothing to light yet, no light is at fault.
        const bool hasGeometries = m_scene.index().size() > 0;
        if (light.on && light.isShown() && hasGeometries && !lightsAnything(m_scene, light)) {
            add(ProblemKind::IdleLight, light, "it lights nothing");
        }
    }

    void inspectGeometry(const Geometry& geometry) {
        m_triangles.add(geometry, static_cast<double>(geometry.data()->triangleCount()));

        if (geometry.typeName() == "text" && !hasTextFont()) {
            add(ProblemKind::MissingFile, geometry,
                "its letters are blocks, since the font DejaVu Sans is not installed");
        }

        // Each resource is put down to its first user.
        const std::size_t known = m_used.resources().size();
        m_used.addUsedBy(geometry.object());
        for (const Resource* resource : std::span(m_used.resources()).subspan(known)) {
            inspectResource(geometry, *resource);
        }
    }

    void inspectResource(const Geometry& user, const Resource& resource) {
        constexpr double bytesPerTexel = 4;
        constexpr double bytesPerMegabyte = 1 << 20;

        const auto* image = dynamic_cast<const Image*>(&resource);
        if (image && image->source.texture) {
            const Texture& texture = *image->source.texture;
            m_megabytes.add(user, bytesPerTexel * texture.width * texture.height / bytesPerMegabyte);
            return;
        }

        const auto* mesh = dynamic_cast<const Mesh*>(&resource);
        if (image || (mesh && !mesh->missingFile.empty())) {
            add(ProblemKind::MissingFile, user,
                fmt::format("its {} cannot be read: {}", resource.typeName(), resource.contentName()));
        }
    }

    const Scene& m_scene;
    std::vector<Problem>& m_problems;
    ResourceList m_used;
    Tally m_triangles;
    Tally m_megabytes;
};

std::optional<Fix> deletionOf(const Spatial& spatial) {
    // A part of a prefab can be deleted only in the prefab's own file.
    if (spatial.fromPrefab) {
        return std::nullopt;
    }

    Command command;
    removeSubtree(command, spatial);
    return Fix{"Delete", std::move(command)};
}

Fix liftOffPlane(const Spatial& spatial, const Vec3& normal) {
    // This is twice the distance within which faces count as coplanar.
    constexpr double liftMetres = 0.002;

    const Vec3 lift = spatial.parent()->world().inverse().vector(normal * liftMetres);
    return {"Move 2 mm", commandOf(SetValue{spatial.id, "translation", toValue(spatial.local.translation + lift)})};
}

Fix resetCollapsedAxes(const Spatial& spatial) {
    const Vec3 scale = mix(spatial.local.scale, Vec3(1), collapsedAxesOf(spatial.local.scale));
    return {"Set to 1", commandOf(SetValue{spatial.id, "scale", toValue(scale)})};
}

Fix clearBrokenLinks(const Scene& scene, const Spatial& spatial) {
    Command command;
    for (const char* key : {"properties", "scope"}) {
        if (spatial.type().find(key)) {
            command.emplace_back(SetValue{spatial.id, key, withoutBrokenLinks(scene, spatial, key)});
        }
    }
    return {"Clear Link", std::move(command)};
}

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
        if (const Geometry* geometry = spatial.drawn(); geometry && canOverlap(*geometry, leaves)) {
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
    std::ranges::transform(findOverlaps(m_meshes, progress), std::back_inserter(problems), problemOf);
    std::ranges::stable_sort(problems, {}, &Problem::kind);
    return problems;
}

std::string problemInWords(const Scene& scene, const Problem& problem) {
    const Object* other = problem.other ? scene.find(problem.other) : nullptr;
    if (!other) {
        return problem.message;
    }
    if (other->name.empty()) {
        return fmt::format("{} {}", problem.message, other->description());
    }
    return fmt::format("{} \"{}\"", problem.message, other->name);
}

std::optional<Fix> fixFor(const Scene& scene, const Problem& problem) {
    const auto* spatial = problem.object ? scene.find<Spatial>(problem.object) : nullptr;
    if (!spatial) {
        return std::nullopt;
    }

    switch (problem.kind) {
    case ProblemKind::IdleLight:
        return Fix{"Switch Off", commandOf(SetValue{spatial->id, "on", false})};
    case ProblemKind::Duplicate:
    case ProblemKind::BadBrush:
    case ProblemKind::IdleCutter:
        return deletionOf(*spatial);
    case ProblemKind::CoplanarFaces:
        return liftOffPlane(*spatial, problem.direction);
    case ProblemKind::ZeroScale:
        return resetCollapsedAxes(*spatial);
    case ProblemKind::BrokenLink:
        // With another object named, the link is in an effect, which other objects may share.
        if (problem.other) {
            return std::nullopt;
        }
        return clearBrokenLinks(scene, *spatial);
    default:
        return std::nullopt;
    }
}

} // namespace diorama
