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
    /// As a file dialog names it.
    std::string name;
    /// In lower case, with its dot.
    std::string extension;
    /// Either may be empty. They may be called on any thread.
    std::function<Result<Scene>(const Path&, Warnings&)> read;
    std::function<Result<std::string>(const Scene&, std::span<const Spatial* const> only, const Path&, Warnings&,
                                      const Progress*)>
        write;
};

/// Add to it before any other thread starts.
std::vector<ExtraFormat>& extraFormats();

/// By the file's extension. Null if there is none.
const ExtraFormat* extraReaderFor(const Path& file);
const ExtraFormat* extraWriterFor(const Path& file);

} // namespace diorama
