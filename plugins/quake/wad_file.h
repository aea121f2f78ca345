#pragma once

#include <QByteArray>
#include <QHash>
#include <QImage>
#include <QString>

namespace quake {

/// The textures of a WAD2 or WAD3 file. One that is damaged simply lacks some.
class WadFile {
public:
    /// `palette` is the 768 bytes of a palette.lmp. If it is empty, the file's own palette counts, or else Quake's.
    WadFile(QByteArray bytes, const QByteArray& palette);

    [[nodiscard]] QStringList names() const { return m_lumps.keys(); }

    /// By its name in lower case. Null if there is none.
    [[nodiscard]] QImage texture(const QString& name) const;

private:
    QByteArray m_bytes;
    QByteArray m_palette;
    QHash<QString, qsizetype> m_lumps;
};

} // namespace quake
