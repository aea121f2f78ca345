#include "engine/format/scene_schema.h"

#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

Record parsedSchema(const std::string& json) {
    return parseJsonValue(json)->as<Record>();
}

Record typed(const char* type, Record more = {}) {
    more.insert(more.begin(), {"type", type});
    return more;
}

Record numberSchema(const Property& property) {
    return typed(property.kind == Kind::Integer ? "integer" : "number",
                 {{"minimum", property.min}, {"maximum", property.max}});
}

Record choiceSchema(const Property& property) {
    List keys;
    for (const Choice& choice : property.choices) {
        if (const std::string key(choice.key); !key.empty()) {
            keys.push_back(property.kind == Kind::Choice ? Value(key) : *parseJsonValue(key));
        }
    }
    return {{"enum", keys}};
}

Record arrayOfSchema(Record items) {
    return typed("array", {{"items", std::move(items)}});
}

Record meshKeySchemas() {
    List names;
    for (const std::string_view name : primitiveNames) {
        names.emplace_back(std::string(name));
    }
    const Record primitive{{"enum", names}};
    const Record numbers = arrayOfSchema(typed("number"));
    const Record wholeNumber = typed("integer", {{"minimum", 0}});
    const Record partKeys{{"primitive", primitive}, {"first", wholeNumber}, {"count", wholeNumber}};
    const Record part = typed("object", {{"required", List{"first", "count"}}, {"properties", partKeys}});

    return {{"file", typed("string")},
            {"primitive", primitive},
            {"positions", numbers},
            {"normals", numbers},
            {"colors", numbers},
            {"sizes", numbers},
            {"uvs", arrayOfSchema(numbers)},
            {"joints", numbers},
            {"weights", numbers},
            {"morphPositions", arrayOfSchema(numbers)},
            {"morphNormals", arrayOfSchema(numbers)},
            {"indices", arrayOfSchema(wholeNumber)},
            {"generateNormals", typed("boolean")},
            {"parts", arrayOfSchema(part)}};
}

/// Returns the schemas of the keys that a record has beside its properties.
Record contentKeys(std::string_view type) {
    if (type == "image") {
        return parsedSchema(R"({"file":{"type":"string"},"data":{"type":"string","contentEncoding":"base64"}})");
    }
    if (type == "mesh") {
        return meshKeySchemas();
    }
    return {};
}

/// Writes one definition for each type, when something first refers to it.
class SchemaWriter {
public:
    std::string write() {
        const Record top{{"diorama", Record{{"const", sceneFileVersion}}},
                         {"settings", reference(SceneRoot::staticType())},
                         {"resources", section(false)},
                         {"nodes", section(true)}};

        std::vector<std::string> definitions;
        definitions.reserve(m_definitions.size());
        for (const auto& [type, definition] : m_definitions) {
            definitions.push_back(fmt::format("{}: {}", toJson(type), toJson(definition)));
        }
        return fmt::format(
            "{{\n\"$schema\": \"https://json-schema.org/draft/2020-12/schema\",\n\"title\": \"Diorama scene\",\n"
            "\"type\": \"object\",\n\"required\": [\"diorama\"],\n\"properties\": {},\n\"$defs\": {{\n{}\n}}\n}}\n",
            toJson(top), fmt::join(definitions, ",\n"));
    }

private:
    /// Returns the schema of the nodes or of the resources, in which a record's type chooses its definition.
    Record section(bool nodes) {
        constexpr const char* nodeSchema =
            R"({"type":"object","properties":{"type":{"type":"string"},"parent":{"type":["string","null"]},"order":{"type":"string"}}})";
        constexpr const char* resourceSchema =
            R"({"type":"object","required":["type"],"properties":{"type":{"type":"string"}}})";

        List cases;
        for (const Type* type : standardTypes().types()) {
            const bool isSpatial = dynamic_cast<Spatial*>(type->create().get()) != nullptr;
            if (isSpatial == nodes) {
                const Record hasType = parsedSchema(
                    fmt::format(R"({{"required":["type"],"properties":{{"type":{{"const":"{}"}}}}}})", type->name));
                cases.emplace_back(Record{{"if", hasType}, {"then", reference(*type)}});
            }
        }

        Record record = parsedSchema(nodes ? nodeSchema : resourceSchema);
        record.emplace_back("allOf", std::move(cases));
        return typed("object", {{"additionalProperties", std::move(record)}});
    }

    /// Returns a reference to a type's definition, and writes that definition if it is new.
    Record reference(const Type& type) {
        auto [entry, isNew] = m_names.try_emplace(&type, type.name);
        if (isNew) {
            // Two types may have one name, and the later one then gets a suffix.
            while (!m_definitions.try_emplace(entry->second).second) {
                entry->second += "Record";
            }

            Record members = contentKeys(type.name);
            for (const Property& property : type.properties) {
                Record schema = schemaOf(property);
                if (!property.defaultValue.isNull() && !property.record) {
                    schema.emplace_back("default", property.defaultValue);
                }
                members.emplace_back(property.key, std::move(schema));
            }
            m_definitions[entry->second] = typed("object", {{"properties", std::move(members)}});
        }
        return {{"$ref", "#/$defs/" + entry->second}};
    }

    Record schemaOf(const Property& property) {
        Record schema = presentSchemaOf(property);
        return property.nullable ? Record{{"anyOf", List{std::move(schema), typed("null")}}} : schema;
    }

    /// Returns the schema of a value that is not null.
    Record presentSchemaOf(const Property& property) {
        Record id{{"type", List{"string", "null"}}};
        const auto size = static_cast<double>(property.size);
        switch (property.kind) {
        case Kind::Bool:
            return typed("boolean");
        case Kind::Integer:
        case Kind::Number:
        case Kind::Choice:
            return property.choices.empty() ? numberSchema(property) : choiceSchema(property);
        case Kind::Text:
            return typed("string");
        case Kind::Vector:
        case Kind::Color:
        case Kind::Rotation:
            return typed("array", {{"items", numberSchema(property)},
                                   {"minItems", property.kind == Kind::Color ? 3 : size},
                                   {"maxItems", size}});
        case Kind::Resource:
        case Kind::Link:
            return id;
        case Kind::Struct:
            return reference(*property.record);
        case Kind::State:
            return {{"anyOf", List{reference(*property.record), id}}};
        case Kind::Array:
            return typed("array", {{"items", schemaOf(*property.element)},
                                   {"maxItems", static_cast<double>(property.maxItems)}});
        case Kind::Data:
            break;
        }
        return {};
    }

    std::map<const Type*, std::string> m_names;
    std::map<std::string, Record> m_definitions;
};

} // namespace

std::string sceneSchema() {
    return SchemaWriter().write();
}

} // namespace diorama
