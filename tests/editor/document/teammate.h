#pragma once

#include "editor/document/document.h"
#include "editor/operations/animation_edits.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/copying.h"
#include "editor/operations/custom_properties.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/rooms/reshaping.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texture_layer_edits.h"
#include "editor/operations/texturing/restyling.h"
#include "engine/animation/keys.h"
#include "engine/geometry/solids/element_shaping.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/links.h"
#include "engine/scene/nodes/prefab.h"
#include "tests/support/dice.h"
#include "tests/support/scenes.h"

#include <numeric>

namespace diorama {

/// The level whose objects a Teammate edits.
inline const SceneText teamLevel{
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
            std::vector<TexturedFace> faces = texturedFacesOf(m_document.scene(), *solid);
            if (faces.empty()) {
                return;
            }

            TexturedFace& face = faces[m_dice.below(faces.size())];
            if (m_dice.oneIn(3)) {
                face.alignment.rotation = 1 + m_dice.below(90);
            } else {
                face.surface = anySurface();
            }
            Operation operation{"Paint"};
            restyle(operation.command, {&face, 1});
            m_document.apply(std::move(operation));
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

} // namespace diorama
