#include "tests/support/random_edits.h"

#include "engine/geometry/shapes.h"
#include "engine/reflect/codec.h"
#include "tests/support/scenes.h"

namespace diorama {

Scene sceneToEdit() {
    return sceneOf(
        {R"("g":{"type":"node"},"h":{"type":"node"},"i":{"type":"node","parent":"h"},"a":{"type":"box","parent":"g"},
                       "b":{"type":"geometry","mesh":"m","parent":"i","surfaces":["s"]},"c":{"type":"box"})",
         R"("s":{"type":"surface"},"t":{"type":"surface"},"m":{"type":"mesh","positions":[0,0,0,1,0,0,0,1,0]})"});
}

Command randomEdit(const Scene& scene, Dice& dice) {
    std::vector<Id> all;
    std::vector<Id> groups;
    walk(scene.root(), [&](const Spatial& spatial) {
        all.push_back(spatial.id);
        if (spatial.asNode()) {
            groups.push_back(spatial.id);
        }
    });
    const Id target = dice.pick(all);
    const Location place{dice.pick(groups), std::string(1, static_cast<char>('a' + dice.below(26)))};
    const Id surface(dice.oneIn(2) ? "s" : "t");
    Command command;
    switch (dice.below(9)) {
    case 0: {
        std::unique_ptr<Object> object = (dice.oneIn(2) ? Node::staticType() : BoxShape::staticType()).create();
        object->id = Id(fmt::format("new{}", dice.below(1'000'000)));
        return commandOf(AddObject{std::move(object), place});
    }
    case 1:
        walk(*scene.find<Spatial>(target),
             [&](const Spatial& spatial) { command.emplace_back(RemoveObject{spatial.id}); });
        std::ranges::reverse(command);
        return command;
    case 2:
    case 3:
        return commandOf(Reparent{target, place});
    case 4:
        return commandOf(SetValue{target, "translation", toValue(dice.vector(5))});
    case 5:
        return commandOf(SetValue{target, "states/material", Record{{"shininess", dice.below(90)}}});
    case 6:
        return commandOf(SetValue{target, "surfaces", List{surface}});
    case 7:
        return commandOf(RemoveObject{surface});
    default:
        return commandOf(
            SetValue{dice.oneIn(4) ? surface : target, "name", fmt::format("line\n\"{}\"", dice.below(100))});
    }
}

} // namespace diorama
