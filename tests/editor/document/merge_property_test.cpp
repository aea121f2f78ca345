#include "engine/animation/keys.h"
#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/solids/element_shaping.h"
#include "engine/geometry/solids/room.h"
#include "engine/merge/scene_merge.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/links.h"
#include "engine/scene/nodes/prefab.h"
#include "tests/editor/document/teammate.h"
#include "tests/support/for_all.h"
#include "tests/support/invariants.h"
#include "tests/support/scenes.h"

#include <numeric>
#include <set>

namespace diorama {

namespace {

/// Something that a designer can see of an object, named without any index.
struct FactName {
    std::string object;
    /// The property that it is a part of.
    std::string key;
    std::string detail;

    auto operator<=>(const FactName&) const = default;
};

using Facts = std::map<FactName, std::string>;

void addSolidFacts(Facts& facts, const Solid& solid) {
    std::vector<Facet> faces = must(solid.pieces()).front();
    if (const auto* brush = dynamic_cast<const Brush*>(&solid)) {
        // A face that another has pushed out of sight is still a face.
        faces.clear();
        for (std::size_t i = 0; i < brush->faces.size(); ++i) {
            faces.push_back({brush->faces[i], i < brush->surfaces.size() ? brush->surfaces[i].id : Id()});
        }
    }
    for (const Facet& face : faces) {
        const std::string direction = toJson(toValue(round(face.normal() * 1e4) + 0.0));
        facts[{solid.id.text(), "faces", "place of " + direction}] = fmt::format("{:.6f}", face.plane.w);
        facts[{solid.id.text(), "faces", "turn of " + direction}] = toJson(face.rotation);
        facts[{solid.id.text(), "surfaces", direction}] = face.surface.text();
    }
}

/// A corner is named by its direction from the room's origin.
std::string nameOfCorner(const Vec2& corner) {
    return toJson(toValue(round(normalize(corner) * 1e3) + 0.0));
}

/// A wall is named by the corner at which it starts.
void addRoomFacts(Facts& facts, const Room& room) {
    for (std::size_t i = 0; i < room.outline.size(); ++i) {
        const Vec2& corner = room.outline[i];
        const std::string direction = nameOfCorner(corner);
        facts[{room.id.text(), "outline", direction}] = fmt::format("{:.4f}", length(corner));

        // A wall without a surface has no fact, so that removing its corner is one change.
        if (i < room.walls.size() && room.walls[i].inside.id) {
            facts[{room.id.text(), "walls", direction}] = room.walls[i].inside.id.text();
        }
    }
}

/// `names` are those of a list's items, in order.
void addOrderFacts(Facts& facts, const FactName& list, const std::vector<std::string>& names) {
    for (std::size_t a = 0; a < names.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            const auto [low, high] = std::minmax(names[a], names[b]);
            facts[{list.object, list.key, fmt::format("first of {} and {}", low, high)}] = names[b];
        }
    }
}

void addListFacts(Facts& facts, const Spatial& spatial) {
    const std::string id = spatial.id.text();
    for (const Controller& track : spatial.controllers) {
        facts[{id, "controllers", "speed of " + track.property}] = toJson(track.speed);
        for (std::size_t key = 0; key < track.times.size(); ++key) {
            facts[{id, "controllers", fmt::format("{} at {}", track.property, track.times[key])}] =
                toJson(track.values.at(3 * key));
        }
    }

    std::vector<std::string> images;
    for (const TextureLayer& layer : spatial.asGeometry() ? layersOf(spatial) : std::span<const TextureLayer>()) {
        images.push_back(layer.image.id.text());
        facts[{id, "textures", images.back()}] = toJson(layer.rotation);
    }
    addOrderFacts(facts, {id, "textures"}, images);

    std::vector<std::string> items;
    for (const Value& item : memberOf(customPropertiesOf(spatial), "loot").as<List>()) {
        items.push_back(memberOf(item.as<Record>(), "item").as<std::string>());
        facts[{id, "properties", items.back()}] = toJson(item);
    }
    addOrderFacts(facts, {id, "properties"}, items);

    const Value scope = valueAt(spatial, "scope");
    for (const Value& member : scope.as<List>()) {
        facts[{id, "scope", toJson(member)}] = "lit";
    }
}

Facts factsOf(const Scene& level) {
    Facts facts;
    for (const Surface* surface : level.resources<Surface>()) {
        facts[{surface->id.text(), "type"}] = "surface";
    }
    walk(level.root(), [&](const Spatial& spatial) {
        if (!spatial.id) {
            return;
        }
        const std::string id = spatial.id.text();
        facts[{id, "parent"}] = spatial.parent()->id.text();
        for (const char* key : {"translation", "visible", "near", "far"}) {
            if (const Property* property = spatial.type().find(key)) {
                facts[{id, key}] = toJson(spatial.savedValue(*property));
            }
        }
        facts[{id, "properties", "to"}] = toJson(memberOf(customPropertiesOf(spatial), "to"));

        if (const Room* room = roomOf(spatial)) {
            addRoomFacts(facts, *room);
        } else if (const auto* solid = dynamic_cast<const Solid*>(&spatial)) {
            addSolidFacts(facts, *solid);
        } else if (spatial.asGeometry()) {
            facts[{id, "surfaces"}] =
                spatial.asGeometry()->surfaces.empty() ? "" : spatial.asGeometry()->surfaces[0].id.text();
        }
        addListFacts(facts, spatial);
    });
    return facts;
}

/// Whether a conflict tells the designer about a fact: it is on that property, or on the fate of the whole object.
bool isListed(const FactName& fact, const Scene& merged) {
    const Object* object = merged.find(Id(fact.object));
    const auto* spatial = dynamic_cast<const Spatial*>(object);
    return std::ranges::any_of(conflictsOf(merged), [&](const MergeConflict& conflict) {
        const auto* conflicted = merged.find<Spatial>(conflict.object);
        if (conflict.kind == MergeConflict::Deleted) {
            return merged.find(conflict.object) == object || (spatial && conflicted && spatial->isWithin(*conflicted));
        }
        if (spatial && spatial->fromPrefab) {
            return conflicted == ownerOf(*spatial) && std::ranges::count(conflict.path, fact.key) > 0;
        }

        // A block keeps the surfaces and alignments of its faces in one list.
        const bool isOnPaint =
            conflict.path.front() == "paintedFaces" && (fact.key == "faces" || fact.key == "surfaces");
        return conflict.object.text() == fact.object &&
               (isOnPaint || conflict.path.front() == fact.key || findMember(conflict.also, fact.key));
    });
}

/// The surface of a solid all of whose faces have the same.
std::optional<std::string> wholeSurfaceOf(const Facts& facts, const std::string& object) {
    std::set<std::string> surfaces;
    for (const auto& [name, value] : facts) {
        if (name.object == object && name.key == "surfaces" && !name.detail.empty()) {
            surfaces.insert(value);
        }
    }
    return surfaces.size() == 1 ? std::optional(*surfaces.begin()) : std::nullopt;
}

/// Painting a whole solid is one edit. It covers the faces that the other side made, and not those that it cut off.
bool followsWholePaint(const FactName& face, const Facts& base, const Facts& painter, const Facts& shaper,
                       const Facts& merged) {
    const std::optional<std::string> paint = wholeSurfaceOf(painter, face.object);
    if (face.key != "surfaces" || !paint || paint == wholeSurfaceOf(base, face.object)) {
        return false;
    }
    if (!shaper.contains(face)) {
        return base.contains(face) && merged.contains({face.object, "parent"}) && !merged.contains(face);
    }
    return !base.contains(face) && merged.contains(face) && merged.at(face) == *paint;
}

/// A wall that one side split off takes the paint that the other side gave the whole, which is the wall before it.
bool followsPaintOfSplitWall(const FactName& wall, const Facts& base, const Scene& merged) {
    if (wall.key != "walls" || base.contains({wall.object, "outline", wall.detail})) {
        return false;
    }

    const Room& room = *merged.find<Room>(Id(wall.object));
    for (std::size_t i = 1; i < room.walls.size(); ++i) {
        if (nameOfCorner(room.outline[i]) == wall.detail) {
            return room.walls[i].inside.id == room.walls[i - 1].inside.id;
        }
    }
    return false;
}

void expectEveryEditFoundOrListed(const Scene& base, const Scene& ours, const Scene& theirs, const Scene& merged) {
    const std::array versions{factsOf(base), factsOf(ours), factsOf(theirs), factsOf(merged)};
    std::set<FactName> names;
    for (const Facts& facts : versions) {
        for (const auto& [name, value] : facts) {
            names.insert(name);
        }
    }

    for (const FactName& name : names) {
        const auto in = [&](std::size_t version) {
            return versions[version].contains(name) ? versions[version].at(name) : "absent";
        };
        const bool isDisputed = in(1) != in(0) && in(2) != in(0) && in(1) != in(2);
        const std::string expected = in(1) != in(0) ? in(1) : in(2);

        // Two items have an order only while both are there, and two sides' additions have none until they meet.
        const bool isMootOrder = name.detail.starts_with("first of") &&
                                 (expected == "absent" || in(3) == "absent" || in(1) == "absent" || in(2) == "absent");
        if (!isMootOrder && (isDisputed || in(3) != expected)) {
            EXPECT_TRUE(isListed(name, merged) || followsPaintOfSplitWall(name, versions[0], merged) ||
                        followsWholePaint(name, versions[0], versions[1], versions[2], versions[3]) ||
                        followsWholePaint(name, versions[0], versions[2], versions[1], versions[3]))
                << fmt::format("{} {} {}: base {}, ours {}, theirs {}, merged {}\n{}{}{}", name.object, name.key,
                               name.detail, in(0), in(1), in(2), in(3), sceneToText(ours), sceneToText(theirs),
                               sceneToText(merged));
        }
    }
}

TEST(MergeOfRealEdits, FindsEachEditOnTheThingItWasMadeToOrListsAConflict) {
    Sandbox folder;
    folder.write("kit.diorama", SceneText{R"("aaaaaaaaaaa1":{"type":"box"},"aaaaaaaaaaa2":{"type":"box"})"}.file());
    const auto open = [&](const std::string& text) {
        Warnings warnings;
        return must(parseScene(text, folder.path(), warnings));
    };
    const auto saved = [](const Scene& level) { return must(parseSceneAlone(sceneToText(level))); };
    const Scene base = open(teamLevel.file());

    int merges = 0;
    int cleanMerges = 0;
    forAllSeeds([&](Dice& dice) {
        for (int topic = 0; topic < Teammate::topics; ++topic) {
            Teammate we(dice, open(teamLevel.file()));
            Teammate they(dice, open(teamLevel.file()));
            for (int edits = 1 + dice.below(4); edits > 0; --edits) {
                we.edit(topic);
                they.edit(topic);
            }

            const MergedScene result =
                must(mergeScenes(saved(base), saved(we.level()), saved(they.level()), folder.path()));
            Scene merged = open(sceneToText(result.scene));
            expectEveryEditFoundOrListed(base, we.level(), they.level(), merged);
            ++merges;
            cleanMerges += result.conflicts.empty() ? 1 : 0;

            // Their version of every conflict can be had, and leaves a sound level.
            while (!conflictsOf(merged).empty()) {
                must(applyCommand(merged, must(resolveConflict(merged, 0, true))));
                merged.update();
            }
            expectConsistent(merged);
        }
    });

    // A merge that called everything a conflict would pass all of the above.
    EXPECT_GT(cleanMerges, merges / 2);
}

} // namespace

} // namespace diorama
