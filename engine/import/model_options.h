#pragma once

#include "engine/platform/files.h"
#include "engine/scene/command.h"

namespace diorama {

struct LengthUnit {
    std::string_view symbol;
    std::string_view name;
    double metres;
};

inline constexpr std::array<LengthUnit, 5> lengthUnits{{{"m", "Metres", 1},
                                                        {"cm", "Centimetres", 0.01},
                                                        {"mm", "Millimetres", 0.001},
                                                        {"in", "Inches", 0.0254},
                                                        {"ft", "Feet", 0.3048}}};

/// What many formats do not say, and some files say wrongly.
struct ModelOptions {
    double metresPerUnit = 1;
    bool zUp = false;

    /// From the model's space to the level's.
    [[nodiscard]] Transform transform() const;
};

/// Turns and scales a model's top-level objects, and the distances of its lights and cameras.
Result<> applyModelOptions(Scene& model, const ModelOptions& options);

/// Notes on each of a model's meshes and embedded images that it came from `file`, whose content has this hash.
void markOrigins(Scene& model, const Path& file, const std::string& hash);

/// Gives the assets of `scene` that came from the same file as `model`'s the content that it has now. Those that the
/// model no longer has stay as they are.
Command followOrigins(const Scene& scene, const Scene& model);

} // namespace diorama
