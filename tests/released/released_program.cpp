// Calls every function of the engine's header of release 0.1.0, and writes its files into the working folder.
#include "tests/released/expect.h"

#include <diorama/engine.h>

#include <cstdio>

namespace released {

namespace {

using namespace diorama::engine;

void useTree(Level& level) {
    const ObjectId group = level.add("node", R"({"translation":[0,5,0]})");
    const ObjectId box = level.add("box", "{}", group);
    expect(level.children() == std::vector{group} && level.children(group) == std::vector{box}, "children");
    expect(level.type(box) == "box", "type");

    level.set(box, "translation/0", "2");
    expect(level.get(box, "translation") == "[2,0,0]", "set and get");
    expect(isRefused([&] { level.set(box, "size", R"("huge")"); }), "a refused set");
    expect(isNear(level.toWorld(box, {0, 0, 1}), {2, 5, 1}), "toWorld");

    const std::optional<SurfacePoint> hit = level.cast({2, 9, 0}, {0, -1, 0});
    expect(hit && hit->object == box && isNear(hit->position, {2, 5.5, 0}) && isNear(hit->normal, {0, 1, 0}), "cast");

    level.remove(group);
    expect(level.children().empty(), "remove");
}

void useFiles(Level level) {
    const ObjectId camera = level.add("camera", R"({"translation":[0,0,5]})");
    const ObjectId box =
        level.add("box", R"({"controllers":[{"property":"translation","times":[0,1],"values":[0,0,0,4,0,0]}]})");
    level.pose(0.5);
    expect(isNear(level.toWorld(box), {2, 0, 0}), "pose");
    level.render(camera, 12, 8, "rendered.png");

    level.save("saved.diorama");
    level = Level("saved.diorama");
    expect(level.get(box, "translation") == "[0,0,0]" && level.warnings().empty(), "save and open");
    level.save("saved.stl");
    expect(!level.warnings().empty(), "warnings");
    expect(isRefused([] { const Level absent("absent.diorama"); }), "a refused file");
}

} // namespace

} // namespace released

int main() {
    try {
        diorama::engine::Level level;
        released::useTree(level);
        released::useFiles(std::move(level));
    } catch (const std::exception& error) {
        std::puts(error.what());
        return 1;
    }
}
