#pragma once

#include "engine/core/must.h"
#include "engine/platform/files.h"
#include "engine/scene/command.h"
#include "engine/scene/scene.h"

#include <gmock/gmock.h>

#include <ostream>

namespace glm {

template <length_t Size, class T>
void PrintTo(const vec<Size, T>& vector, std::ostream* out) {
    for (length_t i = 0; i < Size; ++i) {
        *out << (i == 0 ? "(" : ", ") << +vector[i];
    }
    *out << ')';
}

} // namespace glm

namespace diorama {

/// Empty if it succeeded.
template <class T>
std::string errorOf(const Result<T>& result) {
    return result ? std::string() : result.error().message;
}

/// Matches a vector within a distance of another.
template <class Vector>
auto isNear(const Vector& expected, double tolerance = 1e-9) {
    return testing::ResultOf(
        "its distance from " + testing::PrintToString(expected),
        [expected](const Vector& actual) { return distance(actual, expected); }, testing::Le(tolerance));
}

/// The members of a scene file's three sections, without their braces.
struct SceneText {
    std::string nodes;
    std::string resources;
    std::string settings;

    [[nodiscard]] std::string file() const;
};

Scene sceneOf(const SceneText& text, const Path& folder = "/");

template <class T = Spatial>
const T& objectIn(const Scene& scene, std::string_view id) {
    const T* object = scene.find<T>(Id(id));
    if (!object) {
        throw std::runtime_error("the scene has no such object: " + std::string(id));
    }
    return *object;
}

/// Sets one value and updates the scene.
void change(Scene& scene, std::string_view id, std::string_view path, Value value);

/// A folder for one test's files.
class Sandbox {
public:
    [[nodiscard]] const Path& path() const { return m_folder.path(); }
    [[nodiscard]] Path operator/(std::string_view name) const { return path() / name; }
    Path write(std::string_view name, std::string_view bytes);
    /// A PNG file of one row of 0xAARRGGBB pixels.
    Path writeImage(std::string_view name, const std::vector<unsigned>& pixels);
    /// Sorted.
    [[nodiscard]] std::vector<std::string> fileNames() const;

private:
    TemporaryFolder m_folder;
};

/// A file or folder in the repository.
Path sourcePath(std::string_view path);
/// The files with these extensions at any depth below a folder, sorted.
std::vector<Path> filesBelow(const Path& folder, const std::vector<std::string>& extensions);
/// The same for a folder of $DIORAMA_TEST_DATA. None if that is not set.
std::vector<Path> testData(std::string_view folder, const std::vector<std::string>& extensions);

} // namespace diorama
