#pragma once

#include "engine/format/image_reader.h"
#include "engine/format/json_reader.h"
#include "engine/platform/path_spelling.h"
#include "engine/scene/scene.h"

#include <set>

namespace diorama {

/// An object that has been read, and is not in a scene yet.
struct PlacedObject {
    std::unique_ptr<Object> object;
    Location location;
};

/// Turns one record of a scene file into an object. It checks all that can be told without the other records.
class RecordReader {
public:
    /// Without a folder, paths stay as they are written and no file is read.
    RecordReader(const Path& folder, Warnings& warnings) : m_folder(folder), m_warnings(warnings), m_images(warnings) {}

    /// An error names the key and the cause, and leaves naming the record to the caller.
    Result<PlacedObject> read(Id id, JsonElement element, bool isNode);

    /// Fails if an object at any depth in the value has a key twice.
    Result<> checkKeys(JsonElement value);

    /// Says that a type, a key or a section is unknown, once for the file.
    void warnOfUnknown(const std::string& what, std::string_view where);

private:
    using JsonObject = simdjson::dom::object;

    Result<std::unique_ptr<Object>> create(JsonObject record, bool isNode);
    Result<> checkOwnKeys(JsonObject record);
    Result<> readProperties(Object& object, JsonObject record, bool isNode);
    Result<> readMesh(Mesh& mesh, JsonObject record);
    Result<> readImage(Image& image, JsonObject record);
    [[nodiscard]] Path resolve(std::string_view file);

    const Path& m_folder;
    FileFinder m_finder{m_folder};
    Warnings& m_warnings;
    ImageLoader m_images;
    std::set<std::string> m_warned;
    /// This is kept between records only to save allocations.
    std::vector<std::string_view> m_keys;
};

} // namespace diorama
