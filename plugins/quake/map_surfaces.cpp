#include "map_surfaces.h"

#include <QBuffer>
#include <QDirIterator>

namespace quake {

namespace {

QByteArray contentOf(const QString& path) {
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// Files spell out the signs that file systems dislike, and mark those with fullbright pixels.
QString textureName(const QFileInfo& file) {
    QString name = file.completeBaseName().toLower();
    for (const auto& [word, sign] :
         {std::pair("star_", "*"), {"#", "*"}, {"plus_", "+"}, {"minu_", "-"}, {"divd_", "/"}}) {
        if (name.startsWith(word)) {
            name.replace(0, static_cast<qsizetype>(qstrlen(word)), sign);
        }
    }
    return name.endsWith("_fbr") ? name.chopped(4) : name;
}

} // namespace

bool isToolTexture(const QString& name) {
    static const QStringList names{"clip",   "trigger",    "skip",        "hint",      "hintskip",
                                   "origin", "playerclip", "monsterclip", "aaatrigger"};
    return names.contains(name.section('/', -1), Qt::CaseInsensitive);
}

MapSurfaces::MapSurfaces(const QString& map, const Entity& world, Level& level) : m_level(level) {
    const QDir home = QFileInfo(map).dir();
    const QList<QDir> near{home, QDir(home.filePath("..")), QDir(home.filePath("../.."))};
    QByteArray palette;
    for (const QDir& folder : near) {
        QStringList files;
        for (const QString& textures : folder.entryList({"textures"}, QDir::Dirs)) {
            for (QDirIterator found(folder.filePath(textures), {"*.png", "*.tga", "*.jpg", "*.jpeg", "*.bmp"},
                                    QDir::Files, QDirIterator::Subdirectories);
                 found.hasNext();) {
                files << found.next();
            }
        }
        files.sort();
        for (const QString& file : files) {
            m_files.insert(textureName(QFileInfo(file)), m_files.value(textureName(QFileInfo(file)), file));
        }
        palette = palette.isEmpty() ? contentOf(folder.filePath("gfx/palette.lmp")) : palette;
    }
    // A map often names its WADs as they lay on another machine.
    for (const QString& written : world.value("wad").replace('\\', '/').split(';', Qt::SkipEmptyParts)) {
        QByteArray bytes = contentOf(home.filePath(written.trimmed()));
        for (const QDir& folder : near + QList<QDir>{QDir(home.filePath("../wads")), QDir(home.filePath("../gfx"))}) {
            const QStringList same = folder.entryList({QFileInfo(written.trimmed()).fileName()}, QDir::Files);
            bytes = bytes.isEmpty() && !same.isEmpty() ? contentOf(folder.filePath(same.front())) : bytes;
        }
        m_wads << WadFile(bytes, palette);
    }
}

QVariantMap MapSurfaces::imageFor(const QString& name) const {
    if (const QString file = m_files.value(name, m_files.value(name.section('/', -1))); !file.isEmpty()) {
        return {{"file", file}};
    }
    for (const WadFile& wad : m_wads) {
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
    const QVariantMap source = imageFor(name);
    const ObjectId image = source.isEmpty() ? ObjectId() : m_level.add("image", source, {});
    const double level = image.isEmpty() ? 0.6 : 1;
    const bool glows = name.startsWith("sky") || name.startsWith('*') || isToolTexture(name);
    QVariantMap states{
        {"material", QVariantMap{{"ambient", QVariantList{level, level, level}},
                                 {"diffuse", QVariantList{level, level, level, isToolTexture(name) ? 0.4 : 1}},
                                 {"lit", !glows}}}};
    if (name.startsWith('{') || isToolTexture(name)) {
        states["alpha"] = isToolTexture(name) ? QVariantMap{{"blend", true}}
                                              : QVariantMap{{"test", true}, {"compare", "greater"}, {"reference", 0.5}};
    }
    QVariantMap values{{"name", texture}, {"states", states}};
    if (!image.isEmpty()) {
        values["textures"] = QVariantList{QVariantMap{{"image", image},
                                                      {"apply", "modulate"},
                                                      {"wrapU", "repeat"},
                                                      {"wrapV", "repeat"},
                                                      {"magFilter", "nearest"}}};
    } else if (!isToolTexture(name)) {
        m_missing << texture;
    }
    const QSize size = image.isEmpty() ? QSize() : m_level.imageSize(image);
    return *m_surfaces.insert(texture, {m_level.add("surface", values, {}), size.isEmpty() ? usualTextureSize : size});
}

void MapSurfaces::finish() const {
    if (!m_missing.isEmpty()) {
        m_level.warn(QString("no textures folder or WAD file holds %1%2; grey stands in")
                         .arg(m_missing.mid(0, 8).join(", "),
                              m_missing.size() > 8 ? QString(" and %1 more").arg(m_missing.size() - 8) : ""));
    }
}

} // namespace quake
