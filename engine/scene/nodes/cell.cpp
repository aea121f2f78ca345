#include "engine/scene/nodes/cell.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Cell::staticType() {
    static const Type type = TypeBuilder<Cell>("cell", "Cell", &Spatial::staticType())
                                 .add("size", &Cell::size,
                                      {.label = "Size",
                                       .tooltip = "The inside of the room",
                                       .unit = "m",
                                       .min = 1e-3,
                                       .max = 1e7,
                                       .invalidates = Invalidation::Bound})
                                 .add("wall", &Cell::wall,
                                      {.label = "Wall",
                                       .tooltip = "How far beyond the room its walls, floor and ceiling reach",
                                       .unit = "m",
                                       .min = 0,
                                       .max = 1e4,
                                       .invalidates = Invalidation::Bound})
                                 .add("sees", &Cell::sees, {.invalidates = Invalidation::Bound})
                                 .add("bakedFor", &Cell::bakedFor, {.invalidates = Invalidation::Bound})
                                 .build();
    return type;
}

const Type& Portal::staticType() {
    static const Type type =
        TypeBuilder<Portal>("portal", "Portal", &Spatial::staticType())
            .add("size", &Portal::size,
                 {.label = "Size",
                  .tooltip = "It should cover the whole opening",
                  .unit = "m",
                  .min = 1e-3,
                  .max = 1e7,
                  .invalidates = Invalidation::Bound})
            .add("open", &Portal::open, {.label = "Open", .tooltip = "Nothing is drawn through a closed portal"})
            .build();
    return type;
}

std::array<Vec3, 4> Portal::corners() const {
    const auto at = [this](double x, double y) { return world().point({x * size.x / 2, y * size.y / 2, 0}); };
    return {at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)};
}

} // namespace diorama
