#pragma once

#include "engine/geometry/footprint.h"
#include "engine/scene/command.h"

namespace diorama {

/// The max sum of a level's footprints. It is 2,500 MB, unless DIORAMA_MAX_LEVEL_MB holds another number.
std::int64_t maxLevelBytes();

/// Fails, naming the limit, if a level of this size is past it.
Result<> checkLevelBytes(std::int64_t bytes);

/// Fails if so many copies of these subtrees would be past the limit by themselves. Call it before making the copies.
Result<> checkRoomForCopies(std::span<const Spatial* const> tops, std::size_t copies);

enum class SizeLimit : std::uint8_t {
    Enforce,
    /// For undoing and rolling back, which must never be refused.
    Ignore,
};

/// Keeps the sum of one scene's footprints, and refuses a command that would take it past the limit before the command
/// builds anything. Every command for that scene must go through it.
///
/// It counts the whole scene when the first command comes that could enlarge it. After that a command costs what it
/// touches.
class SizeGuard {
public:
    /// Does what applyCommand() does. A command that makes the level no larger always passes.
    Result<Command> apply(Scene& scene, Command command) { return attempt(scene, command, SizeLimit::Enforce); }
    /// The same for attemptCommand().
    Result<Command> attempt(Scene& scene, Command& command, SizeLimit limit);

private:
    /// A sum of footprints, or the difference that a command makes to one.
    struct Tally {
        std::int64_t bytes = 0;
        /// How many shapes have each shared key.
        std::unordered_map<std::size_t, std::int64_t> uses;
    };
    class Forecast;

    void count(const Scene& scene);
    void commit(const Tally& change);

    std::optional<Tally> m_total;
};

} // namespace diorama
