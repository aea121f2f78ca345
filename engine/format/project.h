#pragma once

#include "engine/core/value.h"
#include "engine/math/vector.h"
#include "engine/platform/files.h"

namespace diorama {

inline constexpr std::string_view projectFileName = "diorama-project.json";

/// The custom property that names an object's entity class.
inline constexpr std::string_view classKey = "class";

enum class FieldType : std::uint8_t { Text, Number, Bool, Vector, Color, Link };

/// A project file uses these names for the types, which are in the order of FieldType.
inline constexpr std::array<std::string_view, 6> fieldTypeNames{"text", "number", "bool", "vector", "color", "link"};

/// A colour is the text "#rrggbb", and a link is {"link": id}. Returns nothing for JSON that is none of the types.
std::optional<FieldType> fieldTypeOf(const Value& value);
Value blankValue(FieldType type);

std::optional<Vec3> colorFromText(std::string_view text);

struct EntityField {
    std::string name;
    FieldType type = FieldType::Text;
    Value initial;
    std::string tooltip;
    double min = -1e12;
    double max = 1e12;
    /// These are the texts that the field allows. If there are none, it allows any.
    std::vector<std::string> choices;
};

struct EntityClass {
    std::string name;
    std::string icon;
    Vec3 color{1};
    std::vector<EntityField> fields;
};

/// How the images of a project become surfaces. What is unset goes by the size of each image.
struct TextureSettings {
    std::optional<double> texelsPerMetre;
    /// Pixel art is not blurred from near by.
    std::optional<bool> pixelArt;
};

/// The asset folders and entity classes that the levels of one game share.
struct Project {
    /// This is empty if the level has no project file.
    Path file;
    /// These paths are absolute.
    std::vector<Path> assetFolders;
    std::vector<EntityClass> classes;
    TextureSettings textures;

    [[nodiscard]] const EntityClass* classNamed(std::string_view name) const;
};

Result<Project> parseProject(std::string text, const Path& folder);

/// Reads the project file in a level's folder, or in the nearest folder above it. Errors name the file.
Result<Project> projectOf(const Path& level);

} // namespace diorama
