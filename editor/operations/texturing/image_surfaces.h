#pragma once

#include "editor/document/surface_offer.h"
#include "editor/operations/texturing/image_names.h"
#include "engine/format/project.h"
#include "engine/scene/materials/texture.h"

namespace diorama {

/// One set for each texture in a WAD file, sorted by name.
Result<std::vector<ImageSet>> imageSetsInWad(const Path& file);

/// Decodes the colour image of a set. The error says why it cannot be, without naming the file.
Result<Bitmap> colorImageOf(const ImageSet& set);

/// Finds the surfaces of a level by the images that they show.
class SurfacesByImage {
public:
    explicit SurfacesByImage(const Scene& scene);

    /// It is null if no surface shows the set's colour image.
    [[nodiscard]] const Surface* find(const ImageSet& set) const;

private:
    std::map<Path, const Surface*> m_byFile;
    /// Those with embedded images, by their names in lower case.
    std::map<std::string, const Surface*> m_byName;
};

/// The level's surface that shows a set of images, or else a new one that is named after it. It fails if the colour
/// image cannot be read.
Result<SurfaceOffer> surfaceOfferFor(const Scene& scene, const ImageSet& set, const TextureSettings& settings);

/// The surfaces that a map compiler gives a meaning to.
inline constexpr std::array<std::string_view, 4> toolSurfaceNames{"clip", "skip", "sky", "trigger"};

/// The level's surface with one of those names, or else a new one.
SurfaceOffer toolSurfaceOffer(const Scene& scene, std::string_view name);

} // namespace diorama
