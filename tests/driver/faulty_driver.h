#pragma once

#include <cstddef>
#include <limits>
#include <string>

// A library that stands between the renderer and the real OpenGL driver, to make that fail and to watch it. It passes
// every call on until it is told otherwise.
//
// Preloaded into a program, it reads DIORAMA_DRIVER_FAULT, which is textures, meshes, buffers, targets, thin, reset, or
// shader: followed by text that the refused shaders hold.

namespace diorama {

struct DriverFaults {
    /// An image that is wider than this finds no memory.
    int maxImageWidth = std::numeric_limits<int>::max();
    /// The driver gives this as its limit, and makes no wider texture.
    int maxTextureSize = std::numeric_limits<int>::max();
    bool refusesMeshes = false;
    /// This is for the buffers that are filled anew in each frame.
    bool refusesBuffers = false;
    bool refusesTargets = false;
    bool refusesMultisampling = false;
    /// A shader that holds this text does not compile.
    std::string uncompilableText;
    /// A shader that holds this text does not link.
    std::string unlinkableText;
    /// Lines and points are one pixel wide, whatever is asked for.
    bool isThin = false;
    /// The driver gives the name of a GPU.
    bool posesAsGpu = false;
    bool resetsAtNextDraw = false;
};

/// What a program takes of each resource that OpenGL limits. Every scalar and short vector counts as four components.
struct ProgramNeeds {
    int uniformComponentsInAStage = 0;
    int uniformBlockBytes = 0;
    int varyingComponents = 0;
    int geometryOutputComponents = 0;
    int attributes = 0;
    int samplers = 0;
};

struct DriverRecord {
    /// Each member is the max over the programs that were linked.
    ProgramNeeds maxNeeds;
    std::size_t maxVerticesInASubmission = 0;
    std::size_t maxInstancesInASubmission = 0;
    /// How often a context bound what another had uploaded, and how often it had not waited for a fence after that.
    int sharedUses = 0;
    int unfencedUses = 0;
    /// This counts the images that were held at once by other threads than the test's.
    std::size_t peakBackgroundImageBytes = 0;
};

/// Gives the driver faults, and records what it is asked to do, for as long as it lives.
class FaultyDriver {
public:
    explicit FaultyDriver(const DriverFaults& faults = {});
    FaultyDriver(const FaultyDriver&) = delete;
    FaultyDriver& operator=(const FaultyDriver&) = delete;
    ~FaultyDriver();

    [[nodiscard]] DriverRecord record() const;

    /// Loses every context that there is, and any that is later made to share with one of them.
    static void reset();
    /// The file to preload.
    static std::string libraryPath();
};

} // namespace diorama
