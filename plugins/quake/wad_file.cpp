#include "wad_file.h"

#include <QtEndian>

namespace quake {

namespace {

constexpr qsizetype paletteSize = 768;
constexpr qsizetype maxTextureSide = 4096;
/// This colour is a hole in a texture whose name begins with a brace.
constexpr qsizetype transparentIndex = 255;

// The file's header has these fields, at these offsets in bytes.
constexpr qsizetype headerEntryCount = 4;
constexpr qsizetype headerDirectoryStart = 8;

// Each entry of the directory describes one lump. It begins with the lump's offset.
constexpr qsizetype entrySize = 32;
constexpr qsizetype entryKind = 12;
constexpr qsizetype entryName = 16;
constexpr qsizetype nameSize = 16;

constexpr char wad2TextureKind = 'D';
constexpr char wad3TextureKind = 'C';
constexpr char paletteKind = '@';

// A texture begins with its name, its size, and the offsets of its four mip levels from its own start.
constexpr qsizetype textureWidth = 16;
constexpr qsizetype textureHeight = 20;
constexpr qsizetype textureFirstLevel = 24;
constexpr qsizetype textureLastLevel = 36;

/// The colours that a WAD2 file's pixels stand for, as red, green and blue.
constexpr const char* quakePalette =
    "0000000f0f0f1f1f1f2f2f2f3f3f3f4b4b4b5b5b5b6b6b6b7b7b7b8b8b8b9b9b9babababbbbbbbcbcbcbdbdbdbebebeb"
    "0f0b07170f0b1f170b271b0f2f2313372b173f2f174b371b533b1b5b431f634b1f6b531f73571f7b5f238367238f6f23"
    "0b0b0f13131b1b1b272727332f2f3f37374b3f3f574747674f4f735b5b7f63638b6b6b977373a37b7baf8383bb8b8bcb"
    "0000000707000b0b001313001b1b002323002b2b072f2f073737073f3f074747074b4b0b53530b5b5b0b63630b6b6b0f"
    "0700000f00001700001f00002700002f00003700003f00004700004f00005700005f00006700006f00007700007f0000"
    "1313001b1b002323002f2b00372f004337004b3b075743075f47076b4b0b77530f8357138b5b13975f1ba3631faf6723"
    "2313072f170b3b1f0f4b2313572b17632f1f7337237f3b2b8f43339f4f33af632fbf772fcf8f2bdfab27efcb1ffff31b"
    "0b07001b13002b230f372b1347331b533723633f2b6f47337f533f8b5f479b6b53a77b5fb7876bc3937bd3a38be3b397"
    "ab8ba39f7f979373878b677b7f5b6f7753636b4b575f3f4b5737434b2f3743272f371f232b171b231313170b0b0f0707"
    "bb739faf6b8fa35f839757778b4f6b7f4b5f7343536b3b4b5f333f532b3747232b3b1f232f171b231313170b0b0f0707"
    "dbc3bbcbb3a7bfa39baf978ba3877b977b6f876f5f7b63536b57475f4b3b533f33433327372b1f271f171b130f0f0b07"
    "6f837b677b6f5f7367576b5f4f6357475b4f3f5347374b3f2f43372b3b2f2333271f2b1f1723170f1b130b130b070b07"
    "fff31befdf17dbcb13cbb70fbba70fab970b9b83078b73077b63076b53005b47004b37003b2b002b1f001b0f000b0700"
    "0000ff0b0bef1313df1b1bcf2323bf2b2baf2f2f9f2f2f8f2f2f7f2f2f6f2f2f5f2b2b4f23233f1b1b2f13131f0b0b0f"
    "2b00003b00004b07005f07006f0f007f1707931f07a3270bb7330fc34b1bcf632bdb7f3be3974fe7ab5fefbf77f7d38b"
    "a77b3bb79b37c7c337e7e3577fbfffabe7ffd7ffff6700008b0000b30000d70000ff0000fff393fff7c7ffffff9f5b53";

/// Reads a little-endian word of 32 bits. Past the end, it gives zero.
qsizetype wordAt(const QByteArray& bytes, qsizetype offset) {
    return offset + 4 <= bytes.size() ? qFromLittleEndian<quint32>(bytes.constData() + offset) : 0;
}

} // namespace

WadFile::WadFile(QByteArray bytes, const QByteArray& palette)
    : m_bytes(std::move(bytes)),
      m_palette(palette.size() == paletteSize ? palette : QByteArray::fromHex(quakePalette)) {
    if (!m_bytes.startsWith("WAD2") && !m_bytes.startsWith("WAD3")) {
        return;
    }

    const qsizetype count = wordAt(m_bytes, headerEntryCount);
    const qsizetype directory = wordAt(m_bytes, headerDirectoryStart);
    for (qsizetype i = 0; i < count; ++i) {
        const qsizetype entry = directory + i * entrySize;
        if (entry + entrySize > m_bytes.size()) {
            break;
        }

        const qsizetype start = wordAt(m_bytes, entry);
        const char kind = m_bytes.at(entry + entryKind);
        if (kind == wad2TextureKind || kind == wad3TextureKind) {
            // The name ends at its first zero byte.
            const QString name = QString::fromLatin1(m_bytes.mid(entry + entryName, nameSize).constData());
            m_textureStarts[name.toLower()] = start;
        } else if (kind == paletteKind && palette.isEmpty() && start + paletteSize <= m_bytes.size()) {
            m_palette = m_bytes.mid(start, paletteSize);
        }
    }
}

QByteArray WadFile::paletteOf(qsizetype start, qsizetype pixelCount) const {
    if (!m_bytes.startsWith("WAD3")) {
        return m_palette;
    }

    // In WAD3, each texture has its own palette, after its last mip level and a count of colours.
    constexpr qsizetype colorCountSize = 2;
    const qsizetype lastLevelSize = pixelCount / 64;
    const qsizetype offset = start + wordAt(m_bytes, start + textureLastLevel) + lastLevelSize + colorCountSize;
    return m_bytes.mid(offset, paletteSize).leftJustified(paletteSize, '\0');
}

QImage WadFile::texture(const QString& name) const {
    const auto found = m_textureStarts.constFind(name);
    if (found == m_textureStarts.cend()) {
        return {};
    }

    const qsizetype start = *found;
    const qsizetype width = wordAt(m_bytes, start + textureWidth);
    const qsizetype height = wordAt(m_bytes, start + textureHeight);
    const qsizetype firstPixel = start + wordAt(m_bytes, start + textureFirstLevel);
    const bool hasValidSize = width > 0 && height > 0 && width <= maxTextureSide && height <= maxTextureSide;
    if (!hasValidSize || firstPixel + width * height > m_bytes.size()) {
        return {};
    }

    const QByteArray palette = paletteOf(start, width * height);
    const bool hasHoles = name.startsWith('{');
    QImage image(static_cast<int>(width), static_cast<int>(height),
                 hasHoles ? QImage::Format_ARGB32 : QImage::Format_RGB32);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const qsizetype index = static_cast<uchar>(m_bytes[firstPixel + y * width + x]);
            const auto red = static_cast<uchar>(palette[3 * index]);
            const auto green = static_cast<uchar>(palette[3 * index + 1]);
            const auto blue = static_cast<uchar>(palette[3 * index + 2]);
            const int alpha = hasHoles && index == transparentIndex ? 0 : 255;
            image.setPixel(x, y, qRgba(red, green, blue, alpha));
        }
    }
    return image;
}

} // namespace quake
