#include "editor/document/document.h"
#include "editor/operations/animation_edits.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/copying.h"
#include "editor/operations/custom_properties.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/rooms/reshaping.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texture_layer_edits.h"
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
#include "tests/support/for_all.h"
#include "tests/support/invariants.h"
#include "tests/support/scenes.h"

#include <numeric>
#include <set>

namespace diorama {

namespace {

const SceneText teamLevel{
    R"("brush":{"type":"brush","surfaces":["red","red","green","red","red","red"],"faces":[{"plane":[1,0,0,1]},
           {"plane":[-1,0,0,1]},{"plane":[0,1,0,1]},{"plane":[0,-1,0,1]},{"plane":[0,0,1,1]},{"plane":[0,0,-1,1]}]},
       "block":{"type":"block","size":[2,2,2],"surfaces":["red"],"parent":"hall"},
       "hall":{"type":"node","translation":[8,0,0]},
       "lift":{"type":"box","textures":[{"image":"i"},{"image":"j"},{"image":"k"}],"controllers":[
           {"property":"size","times":[0,2],"values":[1,1,1,2,2,2]},
           {"property":"scale","times":[0,2],"values":[1,1,1,3,3,3]}]},
       "room":{"type":"room","translation":[0,0,40],"outline":[[9,0],[4.5,8],[-4.5,8],[-9,0],[-4.5,-8],[4.5,-8]],
           "walls":[{},{"inside":"green"}]},
       "door":{"type":"block","parent":"room","cuts":true,"size":[1,2,1],"translation":[0,1,8],"scope":[]},
       "lamp":{"type":"light","scope":["brush"]},
       "camera":{"type":"camera","far":100},
       "chest":{"type":"marker","properties":{"loot":[{"item":"gold","n":1},{"item":"key","n":1},{"item":"map","n":1}]}},
       "kit":{"type":"prefab","file":"kit.diorama","overrides":{"aaaaaaaaaaa1":{"visible":false}}})",
    R"("red":{"type":"surface"},"green":{"type":"surface"},"blue":{"type":"surface"},
       "i":{"type":"image"},"j":{"type":"image"},"k":{"type":"image"})"};

/// One designer, who makes random edits with the editor's own operations. Those that it refuses change nothing.
class Teammate {
public:
    Teammate(Dice& dice, Scene level) : m_dice(dice) { m_document.reset(std::move(level)); }

    [[nodiscard]] const Scene& level() const { return m_document.scene(); }

    /// `topic` keeps two teammates at the same things, where merging is hard.
    void edit(int topic) {
        constexpr std::array edits{&Teammate::reshapeSolid,  &Teammate::paintSolid, &Teammate::editTracks,
                                   &Teammate::editLayers,    &Teammate::editLoot,   &Teammate::editTree,
                                   &Teammate::editLinks,     &Teammate::editValues, &Teammate::editOutline,
                                   &Teammate::editWallOrDoor};
        const std::size_t choice = m_dice.oneIn(4) ? m_dice.below(edits.size()) : 2 * topic + m_dice.below(2);
        (this->*edits[choice])();
    }

    static constexpr int topics = 5;

private:
    void set(Id object, const std::string& path, Value value) {
        m_document.apply(Operation{"Set", commandOf(SetValue{object, path, std::move(value)})});
    }

    Id anyNode() {
        std::vector<Id> ids;
        walk(level().root(), [&](const Spatial& spatial) { ids.push_back(spatial.id); });
        return ids[1 + m_dice.below(ids.size() - 1)];
    }

    Id anySurface() { return Id(m_dice.pick(std::array{"red", "green", "blue"})); }
    const Solid* anySolid() { return level().find<Solid>(Id(m_dice.oneIn(2) ? "brush" : "block")); }

    void reshapeSolid() {
        const Solid* solid = anySolid();
        if (!solid) {
            return;
        }
        if (m_dice.oneIn(2)) {
            const Vec3 outward = m_dice.oneIn(2) ? m_dice.direction() : -unitAxis(m_dice.below(3));
            m_document.select({solid->id});
            m_document.apply(clipSelection(m_document, outward, solid->world().point(m_dice.vector(0.7)), false));
            return;
        }

        const Polyhedron shape = must(shapeOf(*solid));
        Result<Polyhedron> changed = fail("it is no longer one brush");
        if (m_dice.oneIn(4)) {
            const Vec3 vertex = m_dice.pick(verticesOf(shape));
            const auto pieces = withVerticesMoved(shape, std::array{vertex}, Affine::translating(m_dice.vector(0.4)));
            if (pieces && pieces->size() == 1) {
                changed = pieces->front();
            }
        } else {
            changed = withFacetMoved(shape, m_dice.below(shape.size()), m_dice.between(-1.5, 1));
        }
        if (changed) {
            Operation operation{"Reshape"};
            replaceByBrushes(operation, *solid, std::array{*changed});
            m_document.apply(std::move(operation));
        }
    }

    void paintSolid() {
        if (const Solid* solid = anySolid()) {
            m_document.apply(restyleFaces("Paint", *solid, [this](Polyhedron& shape, const Affine&) {
                Facet& face = shape[m_dice.below(shape.size())];
                if (m_dice.oneIn(3)) {
                    face.rotation = 1 + m_dice.below(90);
                } else {
                    face.surface = anySurface();
                }
            }));
        }
    }

    void editTracks() {
        const Object* lift = level().find(Id("lift"));
        if (!lift || lift->controllers.empty()) {
            return;
        }
        const auto change = [this](std::vector<Controller>& all) {
            const auto track = all.begin() + m_dice.below(all.size());
            switch (m_dice.below(5)) {
            case 0:
                track->speed = 2 + m_dice.below(3);
                break;
            case 1:
                setKey(*track, m_dice.below(4), numbersOf(toValue(Vec3(m_dice.between(1, 5)))));
                break;
            case 2:
                moveKey(*track, m_dice.below(track->times.size()), m_dice.between(4, 9));
                break;
            case 3:
                all.erase(track);
                break;
            default:
                if (std::ranges::count(all, "translation", &Controller::property) == 0) {
                    all.insert(track, {.property = "translation", .times = {0}, .values = {0, 0, 0}});
                }
            }
        };
        m_document.apply(Operation{"Animate", commandOf(editControllers(*lift, change))});
    }

    void editLayers() {
        const std::array lift{Id("lift")};
        const std::size_t count = level().find(lift[0]) ? layersOf(*level().find(lift[0])).size() : 0;
        if (count == 0) {
            return;
        }
        if (m_dice.oneIn(2)) {
            set(lift[0], fmt::format("textures/{}/rotation", m_dice.below(count)), 1 + m_dice.below(90));
        } else if (m_dice.oneIn(3)) {
            m_document.apply(removeLayer(level(), lift, m_dice.below(count)));
        } else {
            m_document.apply(moveLayer(level(), lift, m_dice.below(count), m_dice.below(count)));
        }
    }

    void editLoot() {
        const Object* chest = level().find(Id("chest"));
        List loot = chest ? memberOf(customPropertiesOf(*chest), "loot").as<List>() : List();
        if (loot.empty()) {
            return;
        }
        const auto item = loot.begin() + m_dice.below(loot.size());
        switch (m_dice.below(5)) {
        case 0:
            std::iter_swap(item, loot.begin());
            break;
        case 1:
            loot.erase(item);
            break;
        case 2:
            loot.insert(item, Record{{"item", fmt::format("gem {}", m_dice.below(1'000'000))}, {"n", 1}});
            break;
        default:
            setMember(*item->get<Record>(), "n", 2 + m_dice.below(500));
        }
        m_document.apply(Operation{"Loot", commandOf(setCustomProperty(*chest, "loot", loot))});
    }

    void editTree() {
        m_document.select({anyNode()});
        switch (m_dice.below(4)) {
        case 0:
            m_document.apply(groupSelection(m_document, 1));
            break;
        case 1:
            m_document.apply(duplicateSelection(m_document));
            break;
        case 2:
            if (const auto* hall = level().find<Node>(Id("hall"))) {
                m_document.apply(reparentSelection(m_document, *hall));
            }
            break;
        default:
            m_document.apply(deleteSelection(m_document));
        }
    }

    void editLinks() {
        if (m_dice.oneIn(3)) {
            m_document.apply(deleteSurface(level(), anySurface()));
        } else if (const Object* lamp = level().find(Id("lamp")); lamp && m_dice.oneIn(2)) {
            List scope = valueAt(*lamp, "scope").as<List>();
            if (const Value added = anyNode(); std::ranges::count(scope, added) == 0) {
                scope.push_back(added);
            }
            set(lamp->id, "scope", scope);
        } else if (m_dice.oneIn(2)) {
            m_document.apply(
                Operation{"Link", commandOf(setCustomProperty(*level().find(anyNode()), "to", linkTo(anyNode())))});
        } else {
            m_document.select({anyNode()});
            m_document.apply(deleteSelection(m_document));
        }
    }

    void editValues() {
        const Id part = partId(Id("kit"), Id(m_dice.oneIn(2) ? "aaaaaaaaaaa1" : "aaaaaaaaaaa2"));
        switch (m_dice.below(6)) {
        case 0:
            set(Id("camera"), "near", m_dice.between(1, 20));
            break;
        case 1:
            set(Id("camera"), "far", m_dice.between(20, 40));
            break;
        case 2:
            set(part, "visible", m_dice.oneIn(2));
            break;
        case 3:
            set(part, "surfaces", List{anySurface()});
            break;
        default:
            set(anyNode(), "translation", toValue(m_dice.vector(9)));
        }
    }

    /// Corners only move a little along their own ray from the room's origin, which is how their facts are named.
    void editOutline() {
        const auto* room = level().find<Room>(Id("room"));
        if (!room) {
            return;
        }

        OutlineEdit edit = OutlineEdit::of(*Outlined::of(*room));
        const int corner = m_dice.below(edit.outline.size());
        const Vec2 next = edit.outline[(corner + 1) % edit.outline.size()];
        std::vector<std::size_t> sources(edit.outline.size());
        std::iota(sources.begin(), sources.end(), 0);

        // Without ids, removing a corner and adding another beside it cannot be told from a move. So a teammate only
        // ever does one of the two.
        if (m_dice.oneIn(2)) {
            edit.outline[corner] *= m_dice.between(0.98, 1.02);
        } else if (m_addsCorners) {
            edit.outline.insert(edit.outline.begin() + corner + 1,
                                mix(edit.outline[corner], next, m_dice.between(0.4, 0.6)));
            sources.insert(sources.begin() + corner, corner);
            edit.edgeSources = sources;
        } else {
            edit.outline.erase(edit.outline.begin() + corner);
            sources.erase(sources.begin() + corner);
            edit.edgeSources = sources;
        }
        m_document.apply(reshapeOutlines(level(), "Reshape", std::array{edit}));
    }

    void editWallOrDoor() {
        const auto* room = level().find<Room>(Id("room"));
        if (room && !m_dice.oneIn(3)) {
            List walls = valueAt(*room, "walls").as<List>();
            walls.resize(room->outline.size(), Record());
            setMember(*walls[m_dice.below(walls.size())].get<Record>(), "inside", anySurface());
            set(room->id, "walls", std::move(walls));
        } else if (m_dice.oneIn(2)) {
            set(Id("door"), "translation/0", m_dice.between(-3, 3));
        } else {
            set(Id("door"), "scope", List{anyNode()});
        }
    }

    Dice& m_dice;
    bool m_addsCorners = m_dice.oneIn(2);
    Document m_document;
};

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
        return conflict.object.text() == fact.object &&
               (conflict.path.front() == fact.key || findMember(conflict.also, fact.key));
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
