#pragma once

#include "engine/format/scene_file.h"
#include "engine/platform/folder_lock.h"

#include <chrono>

namespace diorama {

/// The edits made to one scene since it was last saved, in a folder that one running editor holds locked:
///
///     journal            a header, then one patch a line, each after a checksum
///     base-ID.diorama    the scene that the patches start from
///     journal.assets/    meshes and images that exist nowhere else yet
///
/// The lock dies with its process, which is how a later start tells a crashed editor's journal from a running one's.
class Journal {
public:
    /// The state of the scene that the patches start from.
    struct Base {
        /// This is the document's own file. It is empty for an untitled scene.
        Path file;
        /// The relative paths in `text` start from this folder.
        Path folder;
        std::string text;
        FileSet assets;
        /// This is the hash of the document's file, as it was last read or written.
        std::string fileHash;
    };

    /// No file is touched until flush() or claim().
    explicit Journal(Path folder) : m_folder(std::move(folder)) {}
    Journal(const Journal&) = delete;
    Journal& operator=(const Journal&) = delete;

    /// Returns the folder where encodePatch() should put assets.
    [[nodiscard]] Path assetsFolder() const { return m_folder / "journal.assets"; }
    /// Makes the base for a scene that no scene file holds.
    [[nodiscard]] Base baseOf(const Scene& scene, const Path& file) const;

    /// Forgets all patches. Until the next flush() has succeeded, the disk holds the journal as it was.
    void restart(Base base);
    void append(ScenePatch patch) { m_pending.push_back(std::move(patch)); }
    /// Writes and syncs what is pending. Whatever fails stays pending, so a later call can catch up.
    Result<> flush();
    /// Deletes the folder.
    void discard();

    /// Takes the lock of a folder that another editor left. Fails if that one is still running.
    [[nodiscard]] bool claim();

    struct Summary {
        Path file;
        std::size_t edits = 0;
        std::filesystem::file_time_type time;
    };
    [[nodiscard]] Result<Summary> summary() const;
    /// Returns the scene as of the last whole entry. A bad record is set aside, with a warning.
    Result<Scene> replay(Warnings& warnings) const;
    /// The hash that the document's file had when the editor last read or wrote it. It is empty if that is unknown.
    [[nodiscard]] std::string fileHash() const;

private:
    Result<> writeBase();
    Result<> writePatches();

    Path m_folder;
    FolderLock m_lock;
    /// This is set from restart() until the base has been written.
    std::optional<Base> m_base;
    Path m_baseFile;
    std::vector<ScenePatch> m_pending;
    /// This is the length of the file's whole entries. A write that failed may have left more bytes after them.
    std::size_t m_length = 0;
};

/// Returns the entries of a journal's text, up to the first that is torn or damaged.
std::vector<std::string> journalEntries(std::string_view text);

} // namespace diorama
