#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"
#include "tests/support/scenes.h"

#include <set>

namespace diorama {

namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Values that a property must refuse: those of another kind, and those just out of its range.
std::vector<Value> badValuesFor(const Property& property) {
    const auto vectorOf = [&](double number) { return Numbers{{number, number, number, number}, property.size}; };
    const double tooLow = property.min - std::max(1.0, std::abs(property.min));
    const double tooHigh = property.max + std::max(1.0, std::abs(property.max));

    switch (property.kind) {
    case Kind::Bool:
        return {1, "true"};
    case Kind::Integer:
        return {"1", 1.5, tooLow, tooHigh};
    case Kind::Number:
        return {"1", true, tooLow, tooHigh};
    case Kind::Text:
    case Kind::Link:
        return {7, true};
    case Kind::Choice:
        return {0, "", "no such choice"};
    case Kind::Vector:
    case Kind::Color:
        return {1, Numbers{{1}, 1}, vectorOf(tooLow), vectorOf(tooHigh)};
    case Kind::Rotation:
        return {Numbers{{0, 0, 1}, 3}, vectorOf(0)};
    case Kind::Resource:
    case Kind::State:
    case Kind::Struct:
    case Kind::Array:
        return {7};
    case Kind::Data:
        break;
    }
    return {};
}

/// The same, and then each of its members' and items' bad values in its place, at any depth.
std::vector<Value> badValuesWithin(const Property& property) {
    std::vector<Value> values = badValuesFor(property);
    if (property.element) {
        for (Value& item : badValuesWithin(*property.element)) {
            values.emplace_back(List{std::move(item)});
        }
    } else if (property.record) {
        for (const Property& member : property.record->properties) {
            for (Value& inner : badValuesWithin(member)) {
                values.emplace_back(Record{{std::string(member.key), std::move(inner)}});
            }
        }
    }
    return values;
}

TEST(BadValue, InAnyPropertyOfAnyTypeIsRefusedWithItsRecordAndKey) {
    // Most properties are inherited, and are described once.
    std::set<std::pair<std::string_view, std::string_view>> tried;
    for (const Type* type : standardTypes().types()) {
        const bool isNode = dynamic_cast<Spatial*>(type->create().get()) != nullptr;
        for (const Property& property : type->properties) {
            if (!tried.emplace(property.section.label, property.key).second) {
                continue;
            }
            for (const Value& value : badValuesWithin(property)) {
                const std::string record =
                    fmt::format(R"("culprit":{{"type":"{}","{}":{}}})", type->name, property.key, toJson(value));
                const SceneText text = isNode ? SceneText{record} : SceneText{"", record};

                EXPECT_THAT(errorOf(parseSceneAlone(text.file())),
                            AllOf(HasSubstr("culprit"), HasSubstr(fmt::format("{}: ", property.key))))
                    << record;
            }
        }
    }
    EXPECT_GT(tried.size(), 100U);
}

TEST(BadValue, InAnEditIsRefusedAndChangesNothing) {
    Scene scene = sceneOf({R"("lamp":{"type":"light"},"wall":{"type":"block"},"eye":{"type":"camera"})"});
    const std::string before = sceneToText(scene);

    for (const Id id : {Id(), Id("lamp"), Id("wall"), Id("eye")}) {
        for (const Property& property : scene.find(id)->type().properties) {
            for (const Value& value : badValuesWithin(property)) {
                EXPECT_THAT(errorOf(scene.set(id, property.key, value)), HasSubstr(property.key)) << toJson(value);
            }
        }
    }

    EXPECT_TRUE(scene.update().isEmpty());
    EXPECT_EQ(sceneToText(scene), before);
}

} // namespace

} // namespace diorama
