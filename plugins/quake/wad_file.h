#pragma once

#include <QByteArray>
#include <QHash>
#include <QImage>
#include <QString>

namespace quake {

/// Holds the textures of a WAD2 or WAD3 file. A damaged file is no error: it only lacks the textures that it spoils.
class WadFile {
public:
    /// `palette` is the 768 bytes of a palette.lmp. If it is empty, the file's own palette counts, or else Quake's.
    WadFile(QByteArray bytes, const QByteArray& palette);

    [[nodiscard]] QStringList names() const { return m_textureStarts.keys(); }

    /// The name must be in lower case. The image is null if there is no such texture.
    [[nodiscard]] QImage texture(const QString& name) const;

private:
    /// `start` is where the texture begins.
    [[nodiscard]] QByteArray paletteOf(qsizetype start, qsizetype pixelCount) const;

    QByteArray m_bytes;
    QByteArray m_palette;
    /// Maps the name of each texture to the offset at which it begins.
    QHash<QString, qsizetype> m_textureStarts;
};

} // namespace quake
