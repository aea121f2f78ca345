#include "engine/merge/list_rules.h"

#include "engine/geometry/solids/solid_paint.h"
#include "engine/merge/value_compare.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/controller.h"
#include "engine/scene/materials/texture_layer.h"

#include <charconv>

namespace diorama {

namespace {

/// Normals that agree to this many steps in 1 are one direction. Saving and reshaping round far more finely.
constexpr double directionSteps = 1e6;

std::string faceDirection(const Value& face) {
    const Value* plane = findMember(face.as<Record>(), "plane");
    const Vec3 normal = plane ? Vec3(toVec4(*plane)) : BrushFace().normal();

    // Adding zero turns -0 into 0.
    return canonicalText(toValue(round(normalizeOr(normal, Vec3(0)) * directionSteps) + 0.0));
}

std::string paintedFaceName(const Value& face) {
    return canonicalText(List{memberOf(face.as<Record>(), "direction"), memberOf(face.as<Record>(), "depth")});
}

std::string placeOfPoint(const Value& point) {
    return canonicalText(memberOf(point.as<Record>(), "place"));
}

std::string controllerPurpose(const Value& controller) {
    const auto& members = controller.as<Record>();
    return canonicalText(List{memberOf(members, "type"), memberOf(members, "property"), memberOf(members, "clip")});
}

std::string layerImage(const Value& layer) {
    return canonicalText(memberOf(layer.as<Record>(), "image"));
}

std::string dataItemName(const Value& item) {
    for (const char* key : {"id", "name"}) {
        if (const Value* name = findMember(item.as<Record>(), key)) {
            return canonicalText(Record{{key, *name}});
        }
    }

    Record texts = item.as<Record>();
    std::erase_if(texts, [](const Record::value_type& member) { return !member.second.get<std::string>(); });
    return texts.empty() ? std::string() : canonicalText(texts);
}

} // namespace

std::optional<ListRule> ruleForList(const Property& list) {
    if (!list.element) {
        return std::nullopt;
    }

    const Property& item = *list.element;
    if (item.record == &BrushFace::staticType()) {
        return ListRule{.identityOf = faceDirection, .ordered = false};
    }
    if (item.record == &PaintedFace::staticType()) {
        return ListRule{.identityOf = paintedFaceName, .ordered = false};
    }
    if (item.record == &ColoredPoint::staticType()) {
        return ListRule{.identityOf = placeOfPoint, .ordered = false};
    }
    if (list.key == "trims") {
        return ListRule{.ordered = false, .isSet = true};
    }
    if (item.record == &Controller::staticType()) {
        return ListRule{.identityOf = controllerPurpose};
    }
    if (item.record == &TextureLayer::staticType()) {
        return ListRule{.identityOf = layerImage};
    }

    // An item's position has a meaning in the lists of a mesh's parts and joints, so those two are not sets.
    const bool isNumbered = list.key == "surfaces" || list.key == "joints";
    if ((item.kind == Kind::Link || item.kind == Kind::Resource) && !isNumbered) {
        return ListRule{.ordered = item.kind == Kind::Resource, .isSet = true};
    }
    return std::nullopt;
}

std::optional<std::string> renumberedStep(const Type& type, std::string_view key, std::string_view step,
                                          const Record& version, const Record& merged) {
    // A brush's surfaces are numbered as its faces are.
    const Property* list = type.find(key == "surfaces" ? "faces" : key);
    const std::optional<ListRule> rule = list ? ruleForList(*list) : std::nullopt;
    if (!rule) {
        return std::string(step);
    }

    const auto matches =
        matchItems(memberOf(merged, list->key).as<List>(), memberOf(version, list->key).as<List>(), *rule);

    // A step that is not a number leaves the index out of range.
    std::size_t index = matches.size();
    std::from_chars(step.begin(), step.end(), index);
    if (index >= matches.size()) {
        return std::string(step);
    }
    return matches[index] ? std::optional(std::to_string(*matches[index])) : std::nullopt;
}

ListRule ruleForData() {
    return {.identityOf = dataItemName};
}

} // namespace diorama
