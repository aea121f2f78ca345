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
    BadRecord,
    BadOutline,
    BadRoof,
    IdleCutter,
    Crowded
};

/// The names that `diorama check` prints for the kinds, in the order of the enum.
inline constexpr auto problemKindNames = std::to_array<std::string_view>(
    {"missingFile", "duplicate", "coplanarFaces", "zeroScale", "idleLight", "brokenLink", "badBrush", "triangleBudget",
     "textureBudget", "badController", "plugin", "lostOverride", "badRecord", "badOutline", "badRoof", "idleCutter",
     "crowded"});

struct Problem {
    ProblemKind kind{};
    /// The spatial that has the problem. It is unset for a problem of the whole level.
    Id object;
    /// What is wrong with it, without its name.
    std::string message;
    /// A second object that is involved.
    Id other;
    /// For coplanar faces, this is their normal.
    Vec3 direction{0};
    /// For a lost override, this is its key among the prefab's overrides.
    std::string part;

    friend bool operator==(const Problem&, const Problem&) = default;
};

/// Returns the list of checks that the application has added. Add to it before any other thread starts.
std::vector<std::function<std::vector<Problem>(const Scene&)>>& extraChecks();

/// Looks for problems in two steps, so that the slow one can run on another thread while editing goes on.
class LevelCheck {
public:
    explicit LevelCheck(const Scene& scene);

    /// Does the slow step, which does not read the scene. It returns the problems of both steps, sorted by kind.
    [[nodiscard]] std::vector<Problem> finish(const Progress& progress = {}) const;

private:
    std::vector<Problem> m_problems;
    std::vector<PlacedMesh> m_meshes;
};

/// Returns the message, followed by the name of the other object.
std::string problemInWords(const Scene& scene, const Problem& problem);

struct Fix {
    std::string label;
    Command command;
};

/// Returns the edit that mends a problem, or nothing if that takes a designer's judgement.
std::optional<Fix> fixFor(const Scene& scene, const Problem& problem);

} // namespace diorama
