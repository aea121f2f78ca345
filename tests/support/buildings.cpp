#include "tests/support/buildings.h"

namespace diorama {

std::string blockRecord(std::string_view id, const Box& box, std::string_view more) {
    const Vec3 size = box.size();
    const Vec3 centre = box.centre();
    return fmt::format(R"("{}":{{"type":"block","size":[{},{},{}],"translation":[{},{},{}]{}}})", id, size.x, size.y,
                       size.z, centre.x, centre.y, centre.z, more);
}

std::string brushRecord(std::string_view id, const Box& box, std::string_view more) {
    return fmt::format(
        R"("{}":{{"type":"brush","faces":[{{"plane":[1,0,0,{}]}},{{"plane":[-1,0,0,{}]}},{{"plane":[0,1,0,{}]}},)"
        R"({{"plane":[0,-1,0,{}]}},{{"plane":[0,0,1,{}]}},{{"plane":[0,0,-1,{}]}}]{}}})",
        id, box.max.x, -box.min.x, box.max.y, -box.min.y, box.max.z, -box.min.z, more);
}

std::string shellRecords(std::string_view prefix, const Box& air, double wall, BoxRecorder record) {
    const Vec3 low = air.min - wall;
    const Vec3 high = air.max + wall;
    const auto side = [&](std::string_view name, const Box& box) {
        return record(fmt::format("{}{}", prefix, name), box, {});
    };
    return side("floor", {low, {high.x, air.min.y, high.z}}) + ',' +
           side("ceiling", {{low.x, air.max.y, low.z}, high}) + ',' +
           side("north", {{low.x, air.min.y, low.z}, {high.x, air.max.y, air.min.z}}) + ',' +
           side("south", {{low.x, air.min.y, air.max.z}, {high.x, air.max.y, high.z}}) + ',' +
           side("west", {{low.x, air.min.y, air.min.z}, {air.min.x, air.max.y, air.max.z}}) + ',' +
           side("east", {{air.max.x, air.min.y, air.min.z}, {high.x, air.max.y, air.max.z}});
}

SceneText twoStoreyHouse() {
    return {.nodes = R"(
        "hall":{"type":"room","name":"Hall","outline":[[-6,-4],[6,-4],[6,4],[-6,4]]},
        "loft":{"type":"room","name":"Loft","outline":[[-6,-4],[0,-4],[0,4],[-6,4]],"translation":[0,3.25,0]},
        "roof":{"type":"roof","name":"Roof","parent":"loft"},
        "door":{"type":"block","name":"Door","cuts":true,"size":[1.2,2.2,0.5],"translation":[3,1.1,4]},
        "window":{"type":"block","name":"Window","cuts":true,"size":[1.2,1,0.5],"translation":[3,1.6,-4]},
        "stairs":{"type":"block","name":"Stairs","form":"stairs","steps":16,"size":[1.5,3.25,5],"translation":[-5,1.625,0.5]},
        "well":{"type":"block","name":"Stairwell","cuts":true,"size":[1.5,1,4],"translation":[-5,3.1,0]},
        "start":{"type":"marker","name":"Start","role":"playerStart","translation":[4.5,0,2.5]},
        "alarm":{"type":"trigger","name":"Alarm","translation":[4.5,1,-2.5]})",
            .settings =
                R"("background":[0.42,0.52,0.64,1],"ambient":[0.75,0.75,0.75],"states":{"material":{"ambient":[1,1,1]}},
                           "occlusion":true,"edges":true)"};
}

} // namespace diorama
