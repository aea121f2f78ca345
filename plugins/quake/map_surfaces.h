#pragma once

#include "conventions.h"
#include "wad_file.h"

#include <QDir>

namespace quake {

/// Makes one surface for each texture that a map names, from a textures folder near it or from its WAD files.
class MapSurfaces {
public:
    struct Surface {
        ObjectId id;
        /// The size of its image, in pixels.
        QSize size;
    };

    MapSurfaces(const QString& map, const Entity& world, Level& level);

    /// Adds the surface to the level when its texture is first asked for. The reference lasts until the next call.
    const Surface& surfaceFor(const QString& texture);

    void warnOfMissingTextures() const;

private:
    /// Gives the values that add the image of a texture, whose name is in lower case. They are empty if there is none.
    [[nodiscard]] QVariantMap imageValuesFor(const QString& name) const;

    Level& m_level;
    /// Maps the name of a texture, in lower case, to its image file.
    QHash<QString, QString> m_files;
    QList<WadFile> m_wads;
    QHash<QString, Surface> m_surfaces;
    QStringList m_missing;
};

/// Tells whether a texture marks something for the compiler or the game, and is not drawn.
bool isToolTexture(const QString& name);

} // namespace quake
