#include "editor/plugins/plugin_node.h"

#include "editor/plugins/variants.h"
#include "engine/geometry/standard_types.h"
#include "engine/scene/nodes/node.h"

#include <deque>

namespace diorama {

namespace {

/// A group of a type that a plugin has added. It holds one value for each of the plugin's fields.
class PluginNode final : public Node {
public:
    explicit PluginNode(const Type& type) : m_type(type) {
        const std::size_t inheritedCount = Node::staticType().properties.size();
        for (const Property& property : std::span(type.properties).subspan(inheritedCount)) {
            fields.push_back(property.defaultValue);
        }
    }

    [[nodiscard]] const Type& type() const override { return m_type; }

    std::vector<Value> fields;

private:
    const Type& m_type;
};

/// A type's description holds only views of its texts, so this keeps a text for as long as the program runs.
std::string_view keepText(const QString& text) {
    static std::deque<std::string> texts;
    return texts.emplace_back(text.toStdString());
}

/// A field's initial value decides its kind. Only the variant tells an integer from another number.
std::optional<Kind> kindOfField(const QVariant& initial, const Value& value) {
    if (value.get<double>()) {
        return initial.typeId() == QMetaType::Int ? Kind::Integer : Kind::Number;
    }
    if (value.get<bool>()) {
        return Kind::Bool;
    }
    if (value.get<std::string>()) {
        return Kind::Text;
    }
    if (value.as<Numbers>().size == 3) {
        return Kind::Vector;
    }
    return std::nullopt;
}

/// Describes the field that a PluginNode holds at `index`. `type` has the properties that come before it.
Result<Property> propertyOfField(const plugin::Field& field, std::size_t index, const Type& type) {
    const Traits traits{
        .label = keepText(field.label), .tooltip = keepText(field.tooltip), .min = field.min, .max = field.max};
    // The prefix keeps the section apart from the editor's own, whatever the plugin calls its type.
    const PropertySection section{keepText("plugin." + QString::fromUtf8(type.name)), type.label};
    Property property{traits, keepText(field.key), section};
    property.defaultValue = fromVariant(field.initial);

    // The file format uses three keys of a record for itself.
    const bool isReserved = field.key == "type" || field.key == "parent" || field.key == "order";
    const std::optional<Kind> kind = kindOfField(field.initial, property.defaultValue);
    if (!kind || isReserved || type.find(property.key)) {
        return fail("the field \"{}\" of \"{}\" has a key that is taken, or a value of no known kind", property.key,
                    type.name);
    }

    property.kind = *kind;
    property.size = *kind == Kind::Vector ? 3 : 1;
    property.get = [index](const Described& owner) { return static_cast<const PluginNode&>(owner).fields[index]; };
    property.set = [index](Described& owner, const Value& value) {
        static_cast<PluginNode&>(owner).fields[index] = value;
    };
    return property;
}

} // namespace

Result<const Type*> makeNodeType(const plugin::NodeType& description) {
    if (description.name.isEmpty() || standardTypes().find(description.name.toStdString())) {
        return fail("the name of the type \"{}\" is taken", description.name.toStdString());
    }

    // A deque never moves its items, so objects can refer to their type.
    static std::deque<Type> types;
    Type& type = types.emplace_back(
        Type{keepText(description.name), keepText(description.label), Node::staticType().properties});
    type.base = &Node::staticType();
    type.create = [&type] { return std::make_unique<PluginNode>(type); };

    std::size_t index = 0;
    for (const plugin::Field& field : description.fields) {
        Result<Property> property = propertyOfField(field, index, type);
        DIORAMA_TRY(property);
        type.properties.push_back(std::move(*property));
        ++index;
    }
    return &type;
}

} // namespace diorama
