#include "editor/model/save_history.h"

#include "engine/core/hash.h"
#include "engine/io/compare/scene_diff.h"
#include "engine/io/scene_file.h"

#include <QBuffer>

namespace diorama {

namespace fs = std::filesystem;

namespace {

/// A version is three files named after its time in milliseconds. This one is written last.
constexpr std::string_view versionExtension = ".scene";
constexpr std::size_t mostChangesListed = 200;

/// Oldest first.
std::vector<Path> storedBelow(const Path& folder) {
    std::vector<Path> files;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        if (entry->path().extension() == versionExtension) {
            files.push_back(entry->path());
        }
    }
    std::ranges::sort(files, {}, &Path::filename);
    return files;
}

Path withExtension(Path file, std::string_view extension) {
    return file.replace_extension(extension);
}

qint64 millisecondsOf(const Path& stored) {
    return QByteArray::fromStdString(stored.stem().string()).toLongLong();
}

std::string summaryOf(const std::string& before, const std::string& after) {
    const Result<Scene> older = parseSceneAlone(before);
    const Result<Scene> newer = parseSceneAlone(after);
    if (!older || !newer) {
        return newer ? fmt::format("{} objects", newer->spatialCount()) : newer.error().message;
    }
    const std::vector<ObjectChange> changes = diffScenes(*older, *newer);
    return fmt::format("{}\n{}{}", changeCounts(changes),
                       changesInWords(std::span(changes).first(std::min(changes.size(), mostChangesListed))),
                       changes.size() > mostChangesListed ? "…" : "");
}

} // namespace

SaveHistory::SaveHistory(Path root, std::uintmax_t sizeLimit) : m_root(std::move(root)), m_sizeLimit(sizeLimit) {
    m_thread.setMaxThreadCount(1);
}

Path SaveHistory::folderFor(const Path& file) const {
    return m_root / contentHash((folderOf(file) / file.filename()).string());
}

void SaveHistory::record(const Path& file, std::string replaced, std::string text, QImage thumbnail) {
    const auto texts = std::make_shared<std::pair<std::string, std::string>>(std::move(replaced), std::move(text));
    m_thread.start([this, folder = folderFor(file), texts, thumbnail = std::move(thumbnail)] {
        if (!texts->first.empty() && texts->first != texts->second) {
            add(folder, texts->first, {});
        }
        add(folder, texts->second, thumbnail);
        trim();
    });
}

void SaveHistory::add(const Path& folder, const std::string& text, const QImage& thumbnail) const {
    const std::vector<Path> stored = storedBelow(folder);
    const std::string latest = stored.empty() ? "" : Version{.stored = stored.back()}.text().value_or("");
    if (latest == text) {
        return;
    }
    const qint64 time =
        std::max(QDateTime::currentMSecsSinceEpoch(), stored.empty() ? 0 : millisecondsOf(stored.back()) + 1);
    const Path stem = folder / fmt::format("{:015}", time);
    QBuffer picture;
    if (!thumbnail.isNull()) {
        thumbnail.save(&picture, "JPG", 85);
    }
    std::error_code error;
    fs::create_directories(folder, error);
    FileSet files;
    files.files = {{withExtension(stem, ".txt"), summaryOf(latest, text)},
                   {withExtension(stem, ".jpg"), picture.data().toStdString()},
                   {withExtension(stem, versionExtension),
                    qCompress(QByteArray::fromRawData(text.data(), std::ssize(text)), 1).toStdString()}};
    // The journal lives on the same disk, and reports it when that is full.
    std::ignore = files.write();
}

void SaveHistory::trim() const {
    const std::vector<Path> stored = storedBelow(m_root);
    std::uintmax_t total = 0;
    std::error_code error;
    for (auto version = stored.rbegin(); version != stored.rend(); ++version) {
        const std::array files{*version, withExtension(*version, ".txt"), withExtension(*version, ".jpg")};
        for (const Path& file : files) {
            const std::uintmax_t size = fs::file_size(file, error);
            total += error ? 0 : size;
        }
        if (total > m_sizeLimit && version != stored.rbegin()) {
            std::ranges::for_each(files, [&](const Path& file) { fs::remove(file, error); });
        }
    }
}

std::vector<SaveHistory::Version> SaveHistory::versionsOf(const Path& file) {
    m_thread.waitForDone();
    std::vector<Version> versions;
    for (const Path& stored : storedBelow(folderFor(file))) {
        versions.push_back(
            {QDateTime::fromMSecsSinceEpoch(millisecondsOf(stored)),
             QString::fromStdString(readFile(withExtension(stored, ".txt")).value_or("")),
             QImage::fromData(QByteArray::fromStdString(readFile(withExtension(stored, ".jpg")).value_or(""))),
             stored});
    }
    std::ranges::reverse(versions);
    return versions;
}

Result<std::string> SaveHistory::Version::text() const {
    const Result<std::string> packed = readFile(stored);
    DIORAMA_TRY(packed, stored.string());
    const QByteArray bytes = qUncompress(QByteArray::fromRawData(packed->data(), std::ssize(*packed)));
    return bytes.isEmpty() ? fail("{}: it is damaged", stored.string()) : Result<std::string>(bytes.toStdString());
}

} // namespace diorama
