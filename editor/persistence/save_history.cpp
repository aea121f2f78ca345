#include "editor/persistence/save_history.h"

#include "editor/document/number_text.h"
#include "editor/document/out_of_memory.h"
#include "engine/core/hash.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/merge/scene_diff.h"

#include <QBuffer>

#include <set>

namespace diorama {

namespace fs = std::filesystem;

namespace {

/// A version is four files named after its time in milliseconds. This one is written last.
constexpr std::string_view versionExtension = ".scene";
constexpr std::string_view summaryExtension = ".txt";
constexpr std::string_view thumbnailExtension = ".jpg";
/// Beside the versions, this file holds the path of the file that they are of.
constexpr std::string_view pathNoteName = "path";
/// This one holds one of `kindKeys`, which are in the order of SaveHistory::Kind.
constexpr std::string_view kindExtension = ".kind";
constexpr std::array<std::string_view, 4> kindKeys{"earlier", "saved", "unsaved", "replaced"};
constexpr std::size_t maxChangesListed = 200;
/// A larger level is compared line by line.
constexpr std::size_t maxParsedBytes = std::size_t{5} << 20U;

/// Returns the main file of each version at any depth below a folder, oldest first.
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

SaveHistory::Kind kindOf(const Path& stored, const QImage& thumbnail) {
    const std::string key = readFile(withExtension(stored, kindExtension)).value_or("");
    if (const auto found = std::ranges::find(kindKeys, key); found != kindKeys.end()) {
        return static_cast<SaveHistory::Kind>(std::distance(kindKeys.begin(), found));
    }

    // Release 0.1.0 wrote no kind, but only a save has a picture.
    return thumbnail.isNull() ? SaveHistory::Kind::Earlier : SaveHistory::Kind::Saved;
}

/// Returns the line of each record of a scene as Diorama writes it, by the id that starts it.
std::unordered_map<std::string_view, std::string_view> recordLines(std::string_view text) {
    std::unordered_map<std::string_view, std::string_view> lines;
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        std::string_view line = text.substr(0, end);
        text.remove_prefix(end + 1);

        // A record gains a comma when another is added after it, which is no change.
        if (line.ends_with(',')) {
            line.remove_suffix(1);
        }
        lines.emplace(line.substr(0, line.find(": {")), line);
    }
    return lines;
}

/// Reading two huge scenes would triple the editor's memory, so those are compared line by line, for counts alone.
std::string countsByLine(std::string_view before, std::string_view after) {
    auto older = recordLines(before);
    std::vector<ObjectChange> changes;
    for (const auto& [id, line] : recordLines(after)) {
        const auto old = older.extract(id);
        if (!old) {
            changes.push_back({ObjectChange::Added});
        } else if (old.mapped() != line) {
            changes.push_back({ObjectChange::Changed});
        }
    }

    // The records that are left over have no newer line.
    changes.resize(changes.size() + older.size(), {ObjectChange::Removed});
    return changeCounts(changes) + "\nThis level is too large for a list of its changes. `diorama diff` gives one.";
}

std::string summaryOf(const std::string& before, const std::string& after) {
    if (after.size() > maxParsedBytes) {
        return before.empty() ? "the first version" : countsByLine(before, after);
    }

    const Result<Scene> older = parseSceneAlone(before);
    const Result<Scene> newer = parseSceneAlone(after);
    if (!newer) {
        return newer.error().message;
    }
    if (!older) {
        return countInWords(newer->spatialCount(), QObject::tr("1 object"), QObject::tr("%L1 objects")).toStdString();
    }

    const std::vector<ObjectChange> changes = diffScenes(*older, *newer);
    const auto listed = std::span(changes).first(std::min(changes.size(), maxChangesListed));
    return fmt::format("{}\n{}{}", changeCounts(changes), changesInWords(listed),
                       listed.size() < changes.size() ? "…" : "");
}

} // namespace

SaveHistory::SaveHistory(Path root, std::uintmax_t sizeLimit) : m_root(std::move(root)), m_sizeLimit(sizeLimit) {
    m_thread.setMaxThreadCount(1);
}

Path SaveHistory::folderFor(const Path& file) const {
    return m_root / contentHash(fullPathOf(file).string());
}

void SaveHistory::record(const Path& file, std::string replaced, std::string text, QImage thumbnail) {
    // The job may be copied, and the texts may be huge.
    struct Save {
        Path file;
        std::string replaced;
        std::string text;
        QImage thumbnail;
    };
    const auto save = std::make_shared<const Save>(
        Save{fullPathOf(file), std::move(replaced), std::move(text), std::move(thumbnail)});

    startJob(m_thread, [this, save] {
        // Failures are ignored, because the journal lives on the same disk and reports it when that is full.
        if (!save->replaced.empty() && save->replaced != save->text) {
            std::ignore = add(Kind::Earlier, save->file, save->replaced, {});
        }
        std::ignore = add(Kind::Saved, save->file, save->text, save->thumbnail);
        trim();
    });
}

Result<> SaveHistory::keep(Kind kind, const Path& file, const std::string& bytes) {
    // A model or a picture hardly shrinks, so a huge one would push every level out of the history.
    if (!isSceneFile(file) && bytes.size() > m_sizeLimit / 2) {
        return fail("it is larger than {} MB; move it away, or choose another name", (m_sizeLimit / 2) >> 20U);
    }

    m_thread.waitForDone();
    if (!bytes.empty()) {
        DIORAMA_TRY(add(kind, fullPathOf(file), bytes, {}));
        trim();
    }
    return {};
}

Result<> SaveHistory::add(Kind kind, const Path& file, const std::string& text, const QImage& thumbnail) const {
    const Path folder = folderFor(file);
    const std::vector<Path> stored = storedBelow(folder);
    const std::string latest = stored.empty() ? "" : Version{.stored = stored.back()}.text().value_or("");
    if (latest == text) {
        return {};
    }

    // A version must sort after the one before it, even within a millisecond or after the clock was put back.
    const qint64 minTime = stored.empty() ? 0 : millisecondsOf(stored.back()) + 1;
    const qint64 time = std::max(QDateTime::currentMSecsSinceEpoch(), minTime);
    const Path stem = folder / fmt::format("{:015}", time);

    QBuffer jpeg;
    if (!thumbnail.isNull()) {
        thumbnail.save(&jpeg, "JPG", 85);
    }
    const QString size = countInWords(text.size(), QObject::tr("1 byte"), QObject::tr("%L1 bytes"));
    const std::string summary = isSceneFile(file) ? summaryOf(latest, text) : size.toStdString();

    std::error_code error;
    fs::create_directories(folder, error);
    FileSet files;
    files.files = {{folder / pathNoteName, file.string()},
                   {withExtension(stem, summaryExtension), summary},
                   {withExtension(stem, kindExtension), std::string(kindKeys[static_cast<std::size_t>(kind)])},
                   {withExtension(stem, thumbnailExtension), jpeg.data().toStdString()},
                   {withExtension(stem, versionExtension),
                    qCompress(QByteArray::fromRawData(text.data(), std::ssize(text)), 1).toStdString()}};
    return files.write();
}

void SaveHistory::trim() const {
    const std::vector<Path> stored = storedBelow(m_root);
    std::uintmax_t total = 0;
    std::error_code error;
    for (auto version = stored.rbegin(); version != stored.rend(); ++version) {
        const std::array files{*version, withExtension(*version, summaryExtension),
                               withExtension(*version, thumbnailExtension), withExtension(*version, kindExtension)};
        for (const Path& file : files) {
            const std::uintmax_t size = fs::file_size(file, error);
            if (!error) {
                total += size;
            }
        }

        // The latest version stays, however large it is.
        if (total > m_sizeLimit && version != stored.rbegin()) {
            for (const Path& file : files) {
                fs::remove(file, error);
            }
        }
    }
}

std::vector<SaveHistory::Version> SaveHistory::versionsOf(const Path& file) {
    m_thread.waitForDone();
    std::vector<Version> versions;
    for (const Path& stored : storedBelow(folderFor(file))) {
        const std::string summary = readFile(withExtension(stored, summaryExtension)).value_or("");
        const std::string jpeg = readFile(withExtension(stored, thumbnailExtension)).value_or("");
        const QImage thumbnail = QImage::fromData(QByteArray::fromStdString(jpeg));
        versions.push_back({QDateTime::fromMSecsSinceEpoch(millisecondsOf(stored)), QString::fromStdString(summary),
                            thumbnail, stored, kindOf(stored, thumbnail)});
    }

    std::ranges::reverse(versions);
    return versions;
}

std::vector<Path> SaveHistory::files() {
    m_thread.waitForDone();
    const std::vector<Path> stored = storedBelow(m_root);

    std::set<Path> folders;
    std::vector<Path> found;
    for (auto version = stored.rbegin(); version != stored.rend(); ++version) {
        if (!folders.insert(version->parent_path()).second) {
            continue;
        }
        if (const Result<std::string> path = readFile(version->parent_path() / pathNoteName)) {
            found.emplace_back(*path);
        }
    }
    return found;
}

Result<std::string> SaveHistory::Version::text() const {
    const Result<std::string> packed = readFile(stored);
    DIORAMA_TRY(packed, stored.string());

    const QByteArray bytes = qUncompress(QByteArray::fromRawData(packed->data(), std::ssize(*packed)));
    if (bytes.isEmpty()) {
        return fail("{}: it is damaged", stored.string());
    }
    return bytes.toStdString();
}

} // namespace diorama
