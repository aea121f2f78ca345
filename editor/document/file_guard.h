#pragma once

#include "engine/platform/files.h"

#include <functional>

namespace diorama {

/// It holds what a writer knows about the file that it is about to replace.
struct KnownFile {
    /// This is the hash of the bytes that were last read from it or written to it. It is empty if that is unknown.
    std::string hash;
    /// The designer has already agreed to replace whatever it holds, as a file dialog asks.
    bool agreed = false;
    /// The writer has seen by other means that it has changed.
    bool changed = false;

    static KnownFile chosenInDialog() { return {.agreed = true}; }
};

/// Stands between the editor and each file that it rewrites. A file that holds anything but what was read from it is
/// replaced only after the designer has agreed, and after that version is safely kept.
///
/// Files are compared by their content, since a size and a time can stay the same through a change.
class FileGuard {
public:
    enum class Doubt : std::uint8_t {
        Changed,
        /// Nothing tells what the file held when it was read.
        Unknown,
    };

    /// A window sets these. A document without one has nobody to ask and no history, and writes as a command does.
    std::function<bool(const Path& file, Doubt doubt)> ask = [](const Path&, Doubt) { return true; };
    std::function<Result<>(const Path& file, const std::string& bytes)> keep = [](const Path&, const std::string&) {
        return Result<>();
    };
    std::function<void(const Path& file, std::string replaced, std::string text)> recordSave =
        [](const Path&, const std::string&, const std::string&) {};

    /// Makes sure that a file may be replaced now, and gives what it holds. Errors name the file.
    Result<std::string> clear(const Path& file, const KnownFile& known);

    /// Clears a scene's file, writes it with its assets, and records the save.
    Result<> save(const FileSet& scene, const KnownFile& known);

    /// Does what save() does, for an edit that began when the file had `openHash`. Undo can bring such an edit back
    /// after it was saved, and then what it wrote itself is no change.
    Result<> saveEdit(const FileSet& scene, const std::string& openHash);

    /// These two guard a picture, which may be too large to read at each export, by its changeStamp().
    void notePicture(const Path& file);
    Result<> clearPicture(const Path& file);

    /// While a question waits for its answer, nothing may change the level that is about to be written.
    [[nodiscard]] bool isAsking() const { return m_asking; }

    /// Says whether the last call failed because the designer said no, which calls for no message. It resets that flag.
    bool takeDeclined() { return std::exchange(m_declined, false); }

private:
    bool m_asking = false;
    bool m_declined = false;
    /// It holds the hash of what each edit wrote, by its file and its `openHash`.
    std::map<std::pair<Path, std::string>, std::string> m_savedEdits;
    std::map<Path, std::size_t> m_pictureStamps;
};

/// It is empty for a file that cannot be read.
std::string hashOfFile(const Path& file);

/// This is like fileStamp(), but it also reveals a change after which the size and the time were put back.
std::size_t changeStamp(const Path& file);

/// Says whether two paths lead to one file, through links too.
bool leadToOneFile(const Path& a, const Path& b);

} // namespace diorama
