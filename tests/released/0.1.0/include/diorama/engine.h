#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// The engine, for other programs. It needs no Qt and no display. Later versions only add to it.
//
// Types, keys and values are those of the file format, and values travel as JSON text. A call that cannot be done
// throws std::runtime_error and changes nothing. Use it from one thread at a time.

namespace diorama::engine {

/// In metres, with Y up.
using Vector = std::array<double, 3>;

/// Of an object or a resource. The empty id is the scene itself, which holds the settings.
using ObjectId = std::string;

struct SurfacePoint {
    ObjectId object;
    Vector position{};
    Vector normal{};
};

class Level {
public:
    Level();
    /// Reads a scene or a model.
    explicit Level(const std::filesystem::path& file);
    Level(Level&& other) noexcept;
    Level& operator=(Level&& other) noexcept;
    ~Level();

    /// What was missing or left out in all reading and writing so far.
    [[nodiscard]] const std::vector<std::string>& warnings() const;

    [[nodiscard]] std::vector<ObjectId> children(const ObjectId& id = {}) const;
    [[nodiscard]] std::string type(const ObjectId& id) const;
    /// A path reaches into a value, as "states/fog/end" and "translation/1" do.
    [[nodiscard]] std::string get(const ObjectId& id, const std::string& path) const;
    [[nodiscard]] Vector toWorld(const ObjectId& id, const Vector& point = {}) const;
    /// The nearest surface along a ray.
    [[nodiscard]] std::optional<SurfacePoint> cast(const Vector& origin, const Vector& direction) const;

    /// Adds an object as the last child of `parent`. `values` is a JSON object.
    ObjectId add(const std::string& type, const std::string& values = "{}", const ObjectId& parent = {});
    void set(const ObjectId& id, const std::string& path, const std::string& value);
    /// With all below it.
    void remove(const ObjectId& id);
    /// Runs the controllers to a time in seconds. What would be saved stays the same.
    void pose(double time, const std::string& clip = {});

    /// As a scene or a model, by the file's extension.
    void save(const std::filesystem::path& file);
    /// Writes what a camera sees as a picture of any size, in the format of the file's extension.
    void render(const ObjectId& camera, int width, int height, const std::filesystem::path& file) const;

private:
    struct Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace diorama::engine
