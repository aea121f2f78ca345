#include "engine/format/journal.h"

#include "engine/core/hash.h"
#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/platform/path_spelling.h"

namespace diorama {

namespace fs = std::filesystem;

namespace {

constexpr std::size_t checksumLength = 32;
constexpr std::string_view entriesName = "journal";

std::string journalLine(const std::string& entry) {
    return fmt::format("{} {}\n", contentHash(entry), entry);
}

struct JournalContent {
    Record header;
    std::vector<std::string> patches;

    [[nodiscard]] Path path(std::string_view key) const {
        return pathFromText(memberOf(header, key).as<std::string>());
    }
};

Result<JournalContent> readJournal(const Path& folder) {
    const Result<std::string> text = readFile(folder / entriesName);
    DIORAMA_TRY(text);
    std::vector<std::string> entries = journalEntries(*text);
    if (entries.empty()) {
        return fail("its first line is damaged");
    }

    const Result<Value> header = parseJsonValue(entries.front());
    DIORAMA_TRY(header);
    entries.erase(entries.begin());
    return JournalContent{header->as<Record>(), std::move(entries)};
}

} // namespace

std::vector<std::string> journalEntries(std::string_view text) {
    std::vector<std::string> entries;
    // Each line is a checksum, a space and the entry.
    for (std::size_t end = text.find('\n'); end != std::string_view::npos && end > checksumLength;
         end = text.find('\n')) {
        const std::string_view entry = text.substr(checksumLength + 1, end - checksumLength - 1);
        if (!text.starts_with(contentHash(entry))) {
            break;
        }
        entries.emplace_back(entry);
        text.remove_prefix(end + 1);
    }
    return entries;
}

bool Journal::claim() {
    return m_lock.tryLock(m_folder);
}

Journal::Base Journal::baseOf(const Scene& scene, const Path& file) const {
    const Path place = assetsFolder().replace_extension(sceneExtension);
    FileSet encoded = encodeScene(scene, place);
    return {file, folderOf(place), std::move(encoded.files.front().second), {.assets = std::move(encoded.assets)}};
}

void Journal::restart(Base base) {
    m_base = std::move(base);
    m_pending.clear();
}

Result<> Journal::flush() {
    if (!m_lock.isLocked()) {
        std::error_code error;
        fs::create_directories(m_folder, error);
        if (!claim()) {
            return fail("{}: cannot be written: {}", m_folder.string(), error ? error.message() : "it is in use");
        }
    }

    if (m_base) {
        DIORAMA_TRY(writeBase());
    }
    if (!m_pending.empty()) {
        DIORAMA_TRY(writePatches());
    }
    return {};
}

Result<> Journal::writeBase() {
    const Path baseFile = m_folder / fmt::format("base-{}{}", Id::random().text(), sceneExtension);
    const std::string header = journalLine(toJson(Record{{"file", m_base->file.string()},
                                                         {"folder", m_base->folder.string()},
                                                         {"base", baseFile.filename().string()},
                                                         {"fileHash", m_base->fileHash}}));

    // The new base goes beside the old one. Replacing the entries, whose header names it, then switches to it at once.
    DIORAMA_TRY(m_base->assets.write());
    DIORAMA_TRY(writeFileAtomically(baseFile, m_base->text), baseFile.string());
    std::error_code ignored;
    if (const Result<> switched = writeFileAtomically(m_folder / entriesName, header); !switched) {
        fs::remove(baseFile, ignored);
        return failure(switched, (m_folder / entriesName).string());
    }

    fs::remove(m_baseFile, ignored);
    m_baseFile = baseFile;
    m_length = header.size();
    m_base.reset();
    return {};
}

Result<> Journal::writePatches() {
    std::string lines;
    for (const ScenePatch& patch : m_pending) {
        DIORAMA_TRY(patch.assets.write());
        lines += journalLine(patch.text);
    }

    const Path file = m_folder / entriesName;
    DIORAMA_TRY(truncateAndAppend(file, m_length, lines), file.string());
    m_length += lines.size();
    m_pending.clear();
    return {};
}

void Journal::discard() {
    std::error_code ignored;
    // The entries go first, so that a half-deleted folder is never offered.
    fs::remove(m_folder / entriesName, ignored);
    fs::remove_all(m_folder, ignored);

    m_base.reset();
    m_pending.clear();
    m_lock.unlock();
}

Result<Journal::Summary> Journal::summary() const {
    std::error_code ignored;
    return readJournal(m_folder).map([&](const JournalContent& content) {
        return Summary{content.path("file"), content.patches.size(),
                       fs::last_write_time(m_folder / entriesName, ignored)};
    });
}

Result<Scene> Journal::replay(Warnings& warnings) const {
    const Result<JournalContent> content = readJournal(m_folder);
    DIORAMA_TRY(content, m_folder.string());

    Result<SalvagedScene> salvaged =
        readFile(m_folder / content->path("base").filename())
            .and_then([&](std::string text) { return applyPatches(std::move(text), content->patches); })
            .and_then(
                [&](std::string text) { return salvageScene(std::move(text), content->path("folder"), warnings); });
    DIORAMA_TRY(salvaged, m_folder.string());

    std::ranges::transform(salvaged->faults, std::back_inserter(warnings), &ReadFault::inWords);
    return std::move(salvaged->scene);
}

std::string Journal::fileHash() const {
    const Result<JournalContent> content = readJournal(m_folder);
    if (!content) {
        return {};
    }
    if (const Value* hash = findMember(content->header, "fileHash")) {
        return hash->as<std::string>();
    }

    // Release 0.1.0 wrote no hash, but a base that shares the folder of the file is a copy of that file.
    if (content->path("folder") != folderOf(content->path("file"))) {
        return {};
    }
    return readFile(m_folder / content->path("base").filename()).map(contentHash).value_or("");
}

} // namespace diorama
