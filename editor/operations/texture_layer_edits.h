#pragma once

#include "editor/document/document.h"

namespace diorama {

// An owner of texture layers is a geometry or a surface. Its animation tracks follow a layer that moves, and go with
// one that is removed.

std::span<const TextureLayer> layersOf(const Object& owner);

struct LayerPreset {
    QString label;
    QString tooltip;
    /// These are the values of a layer that the preset decides.
    Record values;
    /// It replaces the colour so far, so it belongs at the bottom of the stack.
    bool goesFirst = false;
};

/// The first is the plain layer, which multiplies and repeats.
std::span<const LayerPreset> layerPresets();

/// Returns the level's image for a file. If there is none, the operation adds it.
Id imageFor(const Scene& scene, const Path& file, Operation& operation);

/// Adds a layer that shows an image file to each owner. An unreadable image gives a checker and a note.
Result<Operation> addLayer(const Scene& scene, std::span<const Id> owners, const Path& image,
                           const LayerPreset& preset);
Operation setLayerImage(const Scene& scene, std::span<const Id> owners, std::size_t index, const Path& image);
Operation applyLayerPreset(const Scene& scene, std::span<const Id> owners, std::size_t index,
                           const LayerPreset& preset);
Operation removeLayer(const Scene& scene, std::span<const Id> owners, std::size_t index);
Operation moveLayer(const Scene& scene, std::span<const Id> owners, std::size_t from, std::size_t to);

/// Puts a combine equation into words, such as "(Image × Previous) × 2".
QString formulaOf(const CombineEquation& equation, bool forAlpha);
/// Says in words what a layer does to the colour.
QString formulaOf(const TextureLayer& layer);

} // namespace diorama
