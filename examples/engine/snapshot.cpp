// Opens a level, finds the ground at its origin, and takes a picture from eye height there.

#include <diorama/engine.h>

#include <iostream>

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "Usage: snapshot LEVEL PICTURE\n";
        return 2;
    }
    try {
        diorama::engine::Level level(argv[1]);
        const auto ground = level.cast({0, 100, 0}, {0, -1, 0});
        if (!ground) {
            std::cerr << "There is no ground at the origin.\n";
            return 1;
        }
        std::cout << "Standing on " << level.get(ground->object, "name") << '\n';
        const diorama::engine::ObjectId camera = level.add("camera", R"({"fov":70})");
        level.set(camera, "translation/1", std::to_string(ground->position[1] + 1.7));
        level.render(camera, 640, 360, argv[2]);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
