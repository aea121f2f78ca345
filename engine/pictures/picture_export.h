#pragma once

#include "engine/import/level_inputs.h"
#include "engine/pictures/image_writer.h"
#include "engine/render/tiling.h"

namespace diorama {

inline constexpr double minDpi = 1;
inline constexpr double maxDpi = 10'000;

struct VectorPage;

struct PictureFormat {
    std::string_view name;
    /// They are in lower case, and the first is the usual one.
    std::vector<std::string_view> extensions;
    int maxSide = maxPictureSize;
    bool holdsAlpha = true;
    double maxInches = infinity;
    /// A format has at least one of these: for pixels, and for the pages of a line drawing.
    WriterResult (*makeWriter)(const Path&, const PictureInfo&) = nullptr;
    Result<std::string> (*encodePages)(std::span<const VectorPage>) = nullptr;

    /// Refuses a picture that the format or Diorama cannot hold, naming the limit.
    [[nodiscard]] Result<> check(const PictureInfo& info) const;
    /// Whether it takes a frame as vectors.
    [[nodiscard]] bool takesAsLines(const Frame& frame, const TilingOptions& tiling) const {
        return frame.isLineDrawing && encodePages && !tiling.region;
    }
    /// Refuses a frame that it can hold neither as vectors nor as pixels.
    [[nodiscard]] Result<> checkContents(const Frame& frame, const TilingOptions& tiling) const;
};

std::span<const PictureFormat> pictureFormats();
/// Finds the format by a file's extension. The error lists the known extensions.
Result<const PictureFormat*> pictureFormatOf(const Path& file);

struct ExportOptions {
    TilingOptions tiling;
    /// Whether to write NAME.map.json too, which says where each pixel lies in the world.
    bool withMap = false;
};

/// Refuses a picture if it, its map or its tiles would overwrite one of the level's inputs. A frame knows nothing of
/// those, so call this before exportPicture().
Result<> checkPictureOutput(const LevelInputs& inputs, const Path& file, const ExportOptions& options);

/// Draws a frame in tiles and streams it to a file, in the format of its extension. A line drawing is written as
/// vectors instead, with all its pages, if the format holds them and no region is asked for. If it fails or is
/// cancelled, no new file is left and an existing one stays whole. Errors name the file.
Result<> exportPicture(Renderer& renderer, const Frame& frame, const ExportOptions& options, const Path& file,
                       Progress* progress = nullptr);

} // namespace diorama
