#include "engine/scene/nodes/level_rules.h"

#include "engine/reflect/object.h"
#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& PlayerMetrics::staticType() {
    const auto length = [](std::string_view label, std::string_view tooltip, double minLength) {
        return Traits{.label = label, .tooltip = tooltip, .unit = "m", .min = minLength, .max = 100};
    };
    static const Type type =
        TypeBuilder<PlayerMetrics>("player", "Player")
            .add("height", &PlayerMetrics::height, length("Height", "From the feet to the top of the head", 0.05))
            .add("radius", &PlayerMetrics::radius,
                 length("Radius", "Half the narrowest gap that the player fits through", 0.01))
            .add("step", &PlayerMetrics::step, length("Step", "The highest step that needs no jump", 0))
            .add("slope", &PlayerMetrics::slope,
                 {.label = "Slope",
                  .tooltip = "The steepest floor that can be walked up",
                  .unit = "°",
                  .min = 0,
                  .max = 85,
                  .step = 0.25})
            .add("jump", &PlayerMetrics::jump, length("Jump", "The highest ledge that a jump gets onto", 0))
            .build();
    return type;
}

const Type& Storey::staticType() {
    static const Type type = TypeBuilder<Storey>("storey", "Storey")
                                 .add("name", &Storey::name, {})
                                 .add("floor", &Storey::floor, {.unit = "m"})
                                 .build();
    return type;
}

const Type& GameRules::staticType() {
    static const Type type = TypeBuilder<GameRules>("game", "Game")
                                 .add("collisionNames", &GameRules::collisionNames,
                                      {.label = "Engine",
                                       .tooltip = "Whose names an exported level uses for collision",
                                       .choices = {{"godot", "Godot"}, {"unreal", "Unreal"}}})
                                 .add("triangleBudget", &GameRules::triangleBudget,
                                      {.label = "Triangles",
                                       .tooltip = "More than this is listed as a problem",
                                       .min = 0,
                                       .step = 1000,
                                       .initial = 1e6})
                                 .add("textureBudget", &GameRules::textureBudget,
                                      {.label = "Textures",
                                       .tooltip = "More than this, uncompressed, is listed as a problem",
                                       .unit = "MB",
                                       .min = 0,
                                       .step = 1,
                                       .initial = 512})
                                 .build();
    return type;
}

} // namespace diorama
