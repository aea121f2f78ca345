#include "tests/support/levels.h"

#include "engine/scene/nodes/geometry.h"
#include "tests/support/scenes.h"

namespace diorama {

std::string jsonArrayOf(const Vec3& vector) {
    return fmt::format("[{},{},{}]", vector.x, vector.y, vector.z);
}

std::string transformKeysOf(const Transform& transform) {
    const Quat& q = transform.rotation;
    return fmt::format(R"("translation":{},"rotation":[{},{},{},{}],"scale":{})", jsonArrayOf(transform.translation),
                       q.x, q.y, q.z, q.w, jsonArrayOf(transform.scale));
}

std::string blockBetween(std::string_view id, const Vec3& low, const Vec3& high, std::string_view more) {
    return fmt::format(R"(,"{}":{{"type":"block","translation":{},"size":{}{}}})", id, jsonArrayOf((low + high) / 2.0),
                       jsonArrayOf(high - low), more);
}

Scene corridorWith(const std::string& obstacles) {
    return sceneOf({R"("start":{"type":"marker","role":"playerStart"})" +
                    blockBetween("floor", {-2, -1, -12}, {2, 0, 2}) + blockBetween("left", {-2, 0, -12}, {-1.5, 5, 2}) +
                    blockBetween("right", {1.5, 0, -12}, {2, 5, 2}) +
                    blockBetween("end", {-1.5, 0, -12}, {1.5, 5, -11}) + obstacles});
}

Scene scatteredShapes() {
    constexpr int groupCount = 4;
    constexpr std::array shapes{R"("type":"box","size":[1,2,3])",
                                R"("type":"sphere","radius":1,"segments":6,"rings":3)",
                                R"("type":"cone","height":3,"segments":5)", R"("type":"panel","size":[3,2])",
                                R"("type":"block","form":"wedge","size":[2,1,3])"};
    constexpr std::array bounds{"box", "sphere", "orientedBox"};

    Dice dice(1);
    std::string nodes = R"("group0":{"type":"node"})";
    for (int i = 1; i < groupCount; ++i) {
        nodes += fmt::format(R"(,"group{}":{{"type":"node","parent":"group{}",{}}})", i, i / 2,
                             transformKeysOf(dice.transform()));
    }
    for (int i = 0; i < 40; ++i) {
        nodes += fmt::format(R"(,"shape{}":{{{},"bound":"{}","parent":"group{}",{}}})", i, shapes[i % shapes.size()],
                             bounds[i % bounds.size()], i % groupCount, transformKeysOf(dice.transform()));
    }
    return sceneOf({nodes});
}

std::vector<const Spatial*> everySpatialIn(const Scene& scene) {
    std::vector<const Spatial*> spatials;
    walk(scene.root(), [&](const Spatial& spatial) { spatials.push_back(&spatial); });
    return spatials;
}

std::vector<const Geometry*> everyGeometryIn(const Scene& scene) {
    std::vector<const Geometry*> geometries;
    for (const Spatial* spatial : everySpatialIn(scene)) {
        if (const Geometry* geometry = spatial->asGeometry()) {
            geometries.push_back(geometry);
        }
    }
    return geometries;
}

std::vector<std::string> idTexts(const std::vector<const Geometry*>& geometries) {
    std::vector<std::string> texts;
    std::ranges::transform(geometries, std::back_inserter(texts),
                           [](const Geometry* geometry) { return geometry->id.text(); });
    return texts;
}

} // namespace diorama
