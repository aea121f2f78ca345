#include "engine/format/project.h"

#include "engine/core/text.h"
#include "engine/format/json_reader.h"
#include "engine/platform/path_spelling.h"
#include "engine/scene/links.h"

#include <fmt/ranges.h>

#include <charconv>

namespace diorama {

namespace {

/// Returns the member if it is a T, and `fallback` if it is absent. Any other type is an error.
template <class T>
Result<T> memberOr(const Value& record, std::string_view key, std::string_view expected, T fallback = {}) {
    const Value& member = memberOf(record.as<Record>(), key);
    if (!member.isNull() && !member.get<T>()) {
        return fail("{}: expected {}", key, expected);
    }
    return member.isNull() ? std::move(fallback) : member.as<T>();
}

Result<std::string> nameOf(const Value& record) {
    const auto& name = memberOf(record.as<Record>(), "name").as<std::string>();
    if (name.empty()) {
        return fail("it needs a \"name\"");
    }
    return name;
}

/// Reads each item of a list, and says which one is wrong.
template <class T, class Read>
Result<> readList(const Value& record, std::string_view key, std::vector<T>& items, Read read) {
    const Result<List> list = memberOr<List>(record, key, "a list");
    DIORAMA_TRY(list);
    for (const Value& item : *list) {
        Result<T> next = read(item);
        DIORAMA_TRY(next, fmt::format("{}: item {}", key, items.size() + 1));
        items.push_back(std::move(*next));
    }
    return {};
}

Result<> readTextureSettings(const Value& root, TextureSettings& settings) {
    constexpr double minTexels = 1;
    constexpr double maxTexels = 16384;
    if (const Value& texels = memberOf(root.as<Record>(), "texelsPerMetre"); !texels.isNull()) {
        if (!texels.get<double>() || texels.as<double>() < minTexels || texels.as<double>() > maxTexels) {
            return fail("texelsPerMetre: expected a number from {} to {}", minTexels, maxTexels);
        }
        settings.texelsPerMetre = texels.as<double>();
    }
    if (const Value& pixelArt = memberOf(root.as<Record>(), "pixelArt"); !pixelArt.isNull()) {
        if (!pixelArt.get<bool>()) {
            return fail("pixelArt: expected true or false");
        }
        settings.pixelArt = pixelArt.as<bool>();
    }
    return {};
}

Result<std::string> readText(const Value& value) {
    if (!value.get<std::string>()) {
        return fail("expected text");
    }
    return value.as<std::string>();
}

Result<EntityField> readField(const Value& record) {
    EntityField field;
    const auto name = nameOf(record);
    const auto type = memberOr<std::string>(record, "type", "text", "text");
    const auto tooltip = memberOr<std::string>(record, "tooltip", "text");
    const auto minValue = memberOr<double>(record, "min", "a number", field.min);
    const auto maxValue = memberOr<double>(record, "max", "a number", field.max);
    DIORAMA_TRY(name);
    DIORAMA_TRY(type);
    DIORAMA_TRY(tooltip);
    DIORAMA_TRY(minValue);
    DIORAMA_TRY(maxValue);

    const auto* known = std::ranges::find(fieldTypeNames, lowercase(*type));
    if (known == fieldTypeNames.end()) {
        return fail("type: \"{}\" is not one of {}", *type, fmt::join(fieldTypeNames, ", "));
    }

    field.name = *name;
    field.type = static_cast<FieldType>(known - fieldTypeNames.begin());
    field.initial = memberOf(record.as<Record>(), "default");
    field.tooltip = *tooltip;
    field.min = *minValue;
    field.max = std::max(*minValue, *maxValue);
    DIORAMA_TRY(readList(record, "choices", field.choices, readText));

    if (field.initial.isNull()) {
        field.initial = field.choices.empty() ? blankValue(field.type) : field.choices.front();
        return field;
    }

    // A text field accepts any text, even one that looks like a colour.
    const bool isTextForText = field.type == FieldType::Text && field.initial.get<std::string>();
    if (fieldTypeOf(field.initial) != field.type && !isTextForText) {
        return fail("default: it is not of type {}", *known);
    }
    return field;
}

/// Icons are found by names in lower case, without spaces.
std::string iconName(std::string_view written) {
    std::string name = lowercase(written);
    std::erase(name, ' ');
    return name;
}

Result<EntityClass> readClass(const Value& record) {
    const auto name = nameOf(record);
    const auto icon = memberOr<std::string>(record, "icon", "text");
    const auto color = memberOr<std::string>(record, "color", "text, such as \"#ff8800\"", "#ffffff");
    DIORAMA_TRY(name);
    DIORAMA_TRY(icon);
    DIORAMA_TRY(color);
    if (!colorFromText(*color)) {
        return fail("color: \"{}\" is not like \"#ff8800\"", *color);
    }

    EntityClass entity{*name, iconName(*icon), *colorFromText(*color)};
    DIORAMA_TRY(readList(record, "properties", entity.fields, readField));
    return entity;
}

} // namespace

std::optional<Vec3> colorFromText(std::string_view text) {
    unsigned bits = 0;
    if (text.size() != 7 || text.front() != '#' ||
        std::from_chars(text.begin() + 1, text.end(), bits, 16).ptr != text.end()) {
        return std::nullopt;
    }
    return Vec3(bits >> 16U, (bits >> 8U) & 255U, bits & 255U) / 255.0;
}

std::optional<FieldType> fieldTypeOf(const Value& value) {
    if (const auto* text = value.get<std::string>()) {
        return colorFromText(*text) ? FieldType::Color : FieldType::Text;
    }
    if (value.get<bool>()) {
        return FieldType::Bool;
    }
    if (value.get<double>()) {
        return FieldType::Number;
    }
    if (value.as<Numbers>().size == 3) {
        return FieldType::Vector;
    }
    return linkIn(value) ? std::optional(FieldType::Link) : std::nullopt;
}

Value blankValue(FieldType type) {
    switch (type) {
    case FieldType::Number:
        return 0;
    case FieldType::Bool:
        return false;
    case FieldType::Vector:
        return Numbers{.size = 3};
    case FieldType::Color:
        return "#ffffff";
    case FieldType::Link:
        return linkTo({});
    case FieldType::Text:
        break;
    }
    return "";
}

const EntityClass* Project::classNamed(std::string_view name) const {
    const auto found = std::ranges::find(classes, name, &EntityClass::name);
    return found == classes.end() ? nullptr : &*found;
}

Result<Project> parseProject(std::string text, const Path& folder) {
    const Result<Value> root = textToUtf8(std::move(text)).and_then(parseJsonValue);
    DIORAMA_TRY(root);
    if (!root->get<Record>()) {
        return fail("expected an object, as in {{\"classes\": []}}");
    }

    Project project;
    FileFinder finder(folder);
    DIORAMA_TRY(readList(*root, "classes", project.classes, readClass));
    DIORAMA_TRY(readList(*root, "assets", project.assetFolders, [&](const Value& item) {
        return readText(item).map([&](const std::string& path) { return finder.find(path); });
    }));
    DIORAMA_TRY(readTextureSettings(*root, project.textures));
    return project;
}

Result<Project> projectOf(const Path& level) {
    if (level.empty()) {
        return {};
    }

    std::error_code error;
    for (Path folder = folderOf(level); folder.has_relative_path(); folder = folder.parent_path()) {
        if (const Path file = folder / projectFileName; std::filesystem::exists(file, error)) {
            Result<Project> project =
                readFile(file).and_then([&](std::string text) { return parseProject(std::move(text), folder); });
            DIORAMA_TRY(project, file.string());
            project->file = file;
            return project;
        }
    }
    return {};
}

} // namespace diorama
