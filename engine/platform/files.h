#pragma once

#include "engine/core/error.h"
#include "engine/core/progress.h"

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace diorama {

using Path = std::filesystem::path;

/// No file that is read whole may be larger.
inline constexpr std::size_t maxFileSize = std::size_t{4} << 30U;

// The errors of these functions give the cause alone. The caller knows what to call the file.

/// Reads a regular file. Devices and pipes are refused, since a scene could name one that never ends.
Result<std::string> readFile(const Path& path, std::size_t maxBytes = maxFileSize);

/// Returns the extension in lower case, with its dot.
std::string extensionOf(const Path& path);

/// The absolute folder that holds a file, with symbolic links followed: the base of the relative paths in it.
Path folderOf(const Path& file);

/// The one spelling of a file's path: absolute, with symbolic links followed in its folder. A file that is itself a
/// link stays one.
Path fullPathOf(const Path& file);

/// Turns a name into part of a file's name, which cannot leave the folder and is short enough for any file system.
std::string fileNamePart(std::string_view name);

/// Returns a number that changes whenever the file does. It is zero if the file does not exist.
std::size_t fileStamp(const Path& file);

/// What tells one file from another. It is the same for every path that leads to the file, through symbolic and hard
/// links too.
struct FileIdentity {
    std::uint64_t device = 0;
    std::uint64_t inode = 0;

    friend auto operator<=>(const FileIdentity&, const FileIdentity&) = default;
};

/// There is none if the file does not exist.
std::optional<FileIdentity> fileIdentity(const Path& file);

/// Lets a job that writes files stop between two of its steps. `progress` may be null.
Result<> checkNotCancelled(const Progress* progress);

/// Cuts an existing file to `length` bytes, appends `bytes`, and waits for the disk.
Result<> truncateAndAppend(const Path& file, std::size_t length, std::string_view bytes);

/// Writes a file beside its destination and puts it in place only on commit(), so that the destination is always
/// either the old file or the whole new one. It keeps the old file's permissions and writes through symbolic links.
class AtomicFile {
public:
    static Result<AtomicFile> create(const Path& destination);
    AtomicFile(AtomicFile&& other) noexcept;
    AtomicFile& operator=(AtomicFile&&) = delete;
    /// Removes what was written, unless it was committed.
    ~AtomicFile();

    Result<> write(std::string_view bytes) const;
    /// Returns a second handle on the file, for a C library that has to seek. That library closes it.
    [[nodiscard]] int duplicateHandle() const;
    /// Waits for the disk, which may only now turn out to be full.
    [[nodiscard]] Result<> sync() const;
    /// Syncs to disk, then renames.
    Result<> commit();

private:
    AtomicFile(Path destination, Path temporary, int descriptor);

    Path m_destination;
    Path m_temporary;
    int m_descriptor;
};

Result<> writeFileAtomically(const Path& path, std::string_view bytes);

/// A file and those that it refers to, ready to be written on any thread.
struct FileSet {
    /// The paths and their bytes. They are put in place in this order, so the file that refers to the others comes
    /// last.
    std::vector<std::pair<Path, std::string>> files;
    /// These are named after their content, so one that is there already needs no writing. Their folders are made as
    /// needed.
    std::map<Path, std::string> assets;

    /// Replaces no file until all are written. If it fails or is cancelled, it removes what it made. The error names
    /// the file.
    [[nodiscard]] Result<> write(const Progress* progress = nullptr) const;

    /// Whether an asset is there already.
    static bool isInPlace(const Path& asset, std::string_view bytes);
};

/// A new private folder. The destructor removes it, with all that it holds.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    /// The path is empty if no folder could be made.
    [[nodiscard]] const Path& path() const { return m_path; }

private:
    Path m_path;
};

} // namespace diorama
