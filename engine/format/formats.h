#pragma once

#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

/// Reads a model of one of the engine's own kinds, whose content is `bytes`. `progress` may be null.
using ModelReader = Result<Scene> (*)(const Path& file, std::string bytes, Warnings&, Progress* progress);

/// A level can place a model as a prefab, but the importers lie above this layer, so they register themselves here.
/// It is null in a program that is linked without them.
ModelReader& modelReader();

/// A kind of model file that the application has added to those of the engine.
struct ExtraFormat {
    /// File dialogs show this name.
    std::string name;
    /// The extension is in lower case, with its dot.
    std::string extension;
    /// Either function may be empty. They may be called on any thread.
    std::function<Result<Scene>(const Path&, Warnings&)> read;
    std::function<Result<std::string>(const Scene&, std::span<const Spatial* const> only, const Path&, Warnings&,
                                      const Progress*)>
        write;
};

/// Returns the list of added formats. It must not change once another thread has started.
std::vector<ExtraFormat>& extraFormats();

/// These find the format that can read or write a file, by its extension. They return null if there is none.
const ExtraFormat* extraReaderFor(const Path& file);
const ExtraFormat* extraWriterFor(const Path& file);

} // namespace diorama
