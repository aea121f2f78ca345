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

/// A model's unit and up axis, which many formats do not record and some files record wrongly.
struct ModelOptions {
    double metresPerUnit = 1;
    bool zUp = false;

    /// Returns the transform from the model's space to the level's.
    [[nodiscard]] Transform transform() const;
};

/// Rotates and scales a model's top-level objects, and scales the distances of its lights and cameras.
Result<> applyModelOptions(Scene& model, const ModelOptions& options);

/// Notes on each of a model's meshes and embedded images that it came from `file`, whose content has this hash.
void markOrigins(Scene& model, const Path& file, const std::string& hash);

/// Returns a command that updates each asset of `scene` that came from the same file as `model` to the model's current
/// content. Assets that the model no longer has stay as they are.
Command followOrigins(const Scene& scene, const Scene& model);

} // namespace diorama
