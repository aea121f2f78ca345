#include "map_surfaces.h"

#include <QBuffer>
#include <QDirIterator>
#include <QFile>

namespace quake {

namespace {

/// Gives no bytes if the path is not a file that can be read.
QByteArray contentOf(const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        return {};
    }
    return file.readAll();
}

/// Gives the name of the texture that an image file holds.
QString textureName(const QFileInfo& file) {
    // A file's name spells out a first sign that file systems dislike.
    struct Spelling {
        QString word;
        QString sign;
    };
    static const QList<Spelling> spellings{{"star_", "*"}, {"#", "*"}, {"plus_", "+"}, {"minu_", "-"}, {"divd_", "/"}};

    QString name = file.completeBaseName().toLower();
    for (const auto& [word, sign] : spellings) {
        if (name.startsWith(word)) {
            name.replace(0, word.size(), sign);
        }
    }

    // This ending marks a file that has fullbright pixels.
    const QLatin1String fullbright("_fbr");
    return name.endsWith(fullbright) ? name.chopped(fullbright.size()) : name;
}

/// Lists the images at any depth in a folder's textures folder, sorted.
QStringList textureFilesIn(const QDir& folder) {
    QStringList files;
    // Unlike a path, a filter matches the name in any letter case.
    for (const QString& textures : folder.entryList({"textures"}, QDir::Dirs)) {
        QDirIterator found(folder.filePath(textures), {"*.png", "*.tga", "*.jpg", "*.jpeg", "*.bmp"}, QDir::Files,
                           QDirIterator::Subdirectories);
        while (found.hasNext()) {
            files << found.next();
        }
    }

    files.sort();
    return files;
}

/// A map often names its WADs as they lay on another machine. So if the path leads nowhere from `mapFolder`, this looks
/// for a file of the same name in `searched`.
QByteArray readWad(const QString& path, const QDir& mapFolder, const QList<QDir>& searched) {
    QByteArray bytes = contentOf(mapFolder.filePath(path));
    for (const QDir& folder : searched) {
        if (!bytes.isEmpty()) {
            break;
        }
        const QStringList matches = folder.entryList({QFileInfo(path).fileName()}, QDir::Files);
        if (!matches.isEmpty()) {
            bytes = contentOf(folder.filePath(matches.front()));
        }
    }
    return bytes;
}

/// Gives the render states that a texture's name, in lower case, calls for.
QVariantMap statesFor(const QString& name, bool hasImage) {
    constexpr double greyOfMissingImage = 0.6;
    constexpr double opacityOfTools = 0.4;

    // Quake lights neither the sky nor liquids, whose names begin with a star.
    const bool isTool = isToolTexture(name);
    const bool isUnlit = name.startsWith("sky") || name.startsWith('*') || isTool;
    const double grey = hasImage ? 1 : greyOfMissingImage;
    const double opacity = isTool ? opacityOfTools : 1;
    const QVariantMap material{{"ambient", QVariantList{grey, grey, grey}},
                               {"diffuse", QVariantList{grey, grey, grey, opacity}},
                               {"lit", !isUnlit}};
    QVariantMap states{{"material", material}};

    // A texture whose name begins with a brace has holes.
    if (isTool) {
        states["alpha"] = QVariantMap{{"blend", true}};
    } else if (name.startsWith('{')) {
        states["alpha"] = QVariantMap{{"test", true}, {"compare", "greater"}, {"reference", 0.5}};
    }
    return states;
}

} // namespace

bool isToolTexture(const QString& name) {
    static const QStringList names{"clip",   "trigger",    "skip",        "hint",      "hintskip",
                                   "origin", "playerclip", "monsterclip", "aaatrigger"};
    return names.contains(name.section('/', -1), Qt::CaseInsensitive);
}

MapSurfaces::MapSurfaces(const QString& map, const Entity& world, Level& level) : m_level(level) {
    const QDir mapFolder = QFileInfo(map).dir();
    const QList<QDir> nearby{mapFolder, QDir(mapFolder.filePath("..")), QDir(mapFolder.filePath("../.."))};

    // Of two textures with one name, or two palettes, the one that is nearer to the map wins.
    QByteArray palette;
    for (const QDir& folder : nearby) {
        for (const QString& file : textureFilesIn(folder)) {
            if (const QString name = textureName(QFileInfo(file)); !m_files.contains(name)) {
                m_files.insert(name, file);
            }
        }
        if (palette.isEmpty()) {
            palette = contentOf(folder.filePath("gfx/palette.lmp"));
        }
    }

    QList<QDir> wadFolders = nearby;
    wadFolders << QDir(mapFolder.filePath("../wads")) << QDir(mapFolder.filePath("../gfx"));
    const QStringList wadPaths = world.value("wad").replace('\\', '/').split(';', Qt::SkipEmptyParts);
    for (const QString& path : wadPaths) {
        m_wads << WadFile(readWad(path.trimmed(), mapFolder, wadFolders), palette);
    }
}

QVariantMap MapSurfaces::imageValuesFor(const QString& name) const {
    // Later games put a folder before the texture's name.
    const QString withoutFolder = name.section('/', -1);
    if (const QString file = m_files.value(name, m_files.value(withoutFolder)); !file.isEmpty()) {
        return {{"file", file}};
    }

    for (const WadFile& wad : m_wads) {
        // Saving fails for the null image of a texture that the file lacks.
        if (QBuffer png; wad.texture(name).save(&png, "PNG")) {
            return {{"name", name}, {"data", png.data()}};
        }
    }
    return {};
}

const MapSurfaces::Surface& MapSurfaces::surfaceFor(const QString& texture) {
    if (const auto known = m_surfaces.constFind(texture); known != m_surfaces.cend()) {
        return *known;
    }

    const QString name = texture.toLower();
    const QVariantMap imageValues = imageValuesFor(name);
    const bool hasImage = !imageValues.isEmpty();
    QVariantMap values{{"name", texture}, {"states", statesFor(name, hasImage)}};

    QSize size;
    if (hasImage) {
        const ObjectId image = m_level.add("image", imageValues, {});
        const QVariantMap textureLayer{{"image", image},
                                       {"apply", "modulate"},
                                       {"wrapU", "repeat"},
                                       {"wrapV", "repeat"},
                                       {"magFilter", "nearest"}};
        values["textures"] = QVariantList{textureLayer};
        size = m_level.imageSize(image);
    } else if (!isToolTexture(name)) {
        m_missing << texture;
    }

    const Surface surface{m_level.add("surface", values, {}), size.isEmpty() ? defaultTextureSize : size};
    return *m_surfaces.insert(texture, surface);
}

void MapSurfaces::warnOfMissingTextures() const {
    constexpr qsizetype maxNamed = 8;
    if (m_missing.isEmpty()) {
        return;
    }

    QString names = m_missing.mid(0, maxNamed).join(", ");
    if (m_missing.size() > maxNamed) {
        names += QString(" and %1 more").arg(m_missing.size() - maxNamed);
    }
    m_level.warn(QString("no textures folder or WAD file holds %1; grey stands in").arg(names));
}

} // namespace quake
