#include "editor/document/file_guard.h"

#include "editor/document/operation.h"
#include "engine/core/hash.h"

#include <QDateTime>
#include <QFileInfo>

namespace diorama {

Result<std::string> FileGuard::clear(const Path& file, const KnownFile& known) {
    m_declined = false;
    std::string agreedHash;

    // The file can change again while the question is open, so it is read anew after each answer.
    while (true) {
        if (std::error_code error; !std::filesystem::is_regular_file(file, error)) {
            return std::string();
        }
        Result<std::string> bytes = readFile(file);
        DIORAMA_TRY(bytes, file.string());

        const std::string hash = contentHash(*bytes);
        if (hash == known.hash) {
            return bytes;
        }
        if (known.agreed || hash == agreedHash) {
            DIORAMA_TRY(keep(file, *bytes),
                        fmt::format("{}: it is left as it is, because the history cannot keep it", file.string()));
            return bytes;
        }

        const bool isUnknown = known.hash.empty() && !known.changed;
        m_asking = true;
        m_declined = !ask(file, isUnknown ? Doubt::Unknown : Doubt::Changed);
        m_asking = false;
        if (m_declined) {
            return refusal(QObject::tr("%1 is left as it is.").arg(toQString(file.filename().string())));
        }
        agreedHash = hash;
    }
}

Result<> FileGuard::save(const FileSet& scene, const KnownFile& known) {
    const auto& [file, text] = scene.files.back();
    Result<std::string> replaced = clear(file, known);
    DIORAMA_TRY(replaced);
    DIORAMA_TRY(scene.write());
    recordSave(file, std::move(*replaced), text);
    return {};
}

Result<> FileGuard::saveEdit(const FileSet& scene, const std::string& openHash) {
    const auto& [file, text] = scene.files.back();
    std::string& savedHash = m_savedEdits[{file, openHash}];
    const bool holdsThisEdit = !savedHash.empty() && savedHash == hashOfFile(file);

    DIORAMA_TRY(save(scene, {holdsThisEdit ? savedHash : openHash}));
    savedHash = contentHash(text);
    return {};
}

void FileGuard::notePicture(const Path& file) {
    m_pictureStamps[file] = changeStamp(file);
}

Result<> FileGuard::clearPicture(const Path& file) {
    if (m_pictureStamps[file] != changeStamp(file)) {
        DIORAMA_TRY(clear(file, {.changed = true}));
    }
    return {};
}

std::size_t changeStamp(const Path& file) {
    const std::size_t stamp = fileStamp(file);
    if (stamp == 0) {
        return 0;
    }
    return stamp ^ static_cast<std::size_t>(QFileInfo(file).metadataChangeTime().toMSecsSinceEpoch());
}

std::string hashOfFile(const Path& file) {
    return readFile(file).map(contentHash).value_or("");
}

bool leadToOneFile(const Path& a, const Path& b) {
    std::error_code error;
    return a == b || std::filesystem::equivalent(a, b, error);
}

} // namespace diorama
