#pragma once

#include "engine/checks/overlaps.h"
#include "engine/scene/command.h"

namespace diorama {

enum class ProblemKind : std::uint8_t {
    MissingFile,
    Duplicate,
    CoplanarFaces,
    ZeroScale,
    IdleLight,
    BrokenLink,
    BadBrush,
    TriangleBudget,
    TextureBudget,
    BadController,
    Plugin,
    LostOverride,
    BadRecord
};

/// As `diorama check` prints them, in their order.
inline constexpr auto problemKindNames = std::to_array<std::string_view>(
    {"missingFile", "duplicate", "coplanarFaces", "zeroScale", "idleLight", "brokenLink", "badBrush", "triangleBudget",
     "textureBudget", "badController", "plugin", "lostOverride", "badRecord"});

struct Problem {
    ProblemKind kind{};
    /// A spatial, or none for the scene as a whole.
    Id object;
    /// What is wrong with it, without its name.
    std::string message;
    /// A second object that is involved.
    Id other;
    /// For coplanar faces, their normal.
    Vec3 direction{0};
    /// For a lost override, its key among the prefab's overrides.
    std::string part;

    friend bool operator==(const Problem&, const Problem&) = default;
};

/// Checks that the application has added. Add to it before any other thread starts.
std::vector<std::function<std::vector<Problem>(const Scene&)>>& extraChecks();

/// Looks for problems in two steps, so that the slow one can run on another thread while editing goes on.
class LevelCheck {
public:
    explicit LevelCheck(const Scene& scene);

    /// Does not read the scene. Sorted by kind.
    [[nodiscard]] std::vector<Problem> finish(const Progress& progress = {}) const;

private:
    std::vector<Problem> m_problems;
    std::vector<PlacedMesh> m_meshes;
};

/// The message, with the name of the other object.
std::string problemInWords(const Scene& scene, const Problem& problem);

struct Fix {
    std::string label;
    Command command;
};

/// Nothing if it takes a designer's judgement.
std::optional<Fix> fixFor(const Scene& scene, const Problem& problem);

} // namespace diorama
