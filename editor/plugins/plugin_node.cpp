#include "editor/plugins/plugin_node.h"

#include "editor/plugins/variants.h"
#include "engine/geometry/standard_types.h"
#include "engine/scene/nodes/node.h"

#include <deque>

namespace diorama {

namespace {

class PluginNode final : public Node {
public:
    explicit PluginNode(const Type& type) : m_type(type) {
        for (const Property& property : std::span(type.properties).subspan(Node::staticType().properties.size())) {
            fields.push_back(property.defaultValue);
        }
    }

    [[nodiscard]] const Type& type() const override { return m_type; }

    std::vector<Value> fields;

private:
    const Type& m_type;
};

/// Descriptions only refer to their texts.
std::string_view kept(const QString& text) {
    static std::deque<std::string> texts;
    return texts.emplace_back(text.toStdString());
}

std::optional<Kind> kindOf(const QVariant& initial, const Value& value) {
    if (value.get<double>()) {
        return initial.typeId() == QMetaType::Int ? Kind::Integer : Kind::Number;
    }
    if (value.get<bool>() || value.get<std::string>()) {
        return value.get<bool>() ? Kind::Bool : Kind::Text;
    }
    return value.as<Numbers>().size == 3 ? std::optional(Kind::Vector) : std::nullopt;
}

} // namespace

Result<const Type*> makeNodeType(const plugin::NodeType& description) {
    if (description.name.isEmpty() || standardTypes().find(description.name.toStdString())) {
        return fail("the name of the type \"{}\" is taken", description.name.toStdString());
    }
    static std::deque<Type> types;
    Type& type =
        types.emplace_back(Type{kept(description.name), kept(description.label), Node::staticType().properties});
    type.create = [&type] { return std::make_unique<PluginNode>(type); };
    std::size_t index = 0;
    for (const plugin::Field& field : description.fields) {
        Property property{
            {.label = kept(field.label), .tooltip = kept(field.tooltip), .min = field.min, .max = field.max},
            kept(field.key),
            type.label};
        property.defaultValue = fromVariant(field.initial);
        const std::optional<Kind> kind = kindOf(field.initial, property.defaultValue);
        if (!kind || type.find(property.key) || field.key == "type" || field.key == "parent" || field.key == "order") {
            return fail("the field \"{}\" of \"{}\" has a key that is taken, or a value of no known kind", property.key,
                        type.name);
        }
        property.kind = *kind;
        property.size = *kind == Kind::Vector ? 3 : 1;
        property.get = [index](const Described& owner) { return static_cast<const PluginNode&>(owner).fields[index]; };
        property.set = [index](Described& owner, const Value& value) {
            static_cast<PluginNode&>(owner).fields[index] = value;
        };
        type.properties.push_back(std::move(property));
        ++index;
    }
    return &type;
}

} // namespace diorama
