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
        QSize size;
    };

    MapSurfaces(const QString& map, const Entity& world, Level& level);

    const Surface& surfaceFor(const QString& texture);

    /// Warns of the textures that were not found.
    void finish() const;

private:
    QVariantMap imageFor(const QString& name) const;

    Level& m_level;
    /// By the name of their texture.
    QHash<QString, QString> m_files;
    QList<WadFile> m_wads;
    QHash<QString, Surface> m_surfaces;
    QStringList m_missing;
};

/// Whether a texture marks something for the compiler or the game, and is not drawn.
bool isToolTexture(const QString& name);

} // namespace quake
