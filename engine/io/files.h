#pragma once

#include "engine/core/error.h"

#include <filesystem>
#include <string>

namespace diorama {

using Path = std::filesystem::path;

/// No file that is read whole may be larger.
inline constexpr std::size_t maxFileSize = std::size_t{4} << 30U;

// The errors of these functions give the cause alone. The caller knows what to call the file.

/// Reads a regular file. Devices and pipes are refused, since a scene could name one that never ends.
Result<std::string> readFile(const Path& path);

/// In lower case, with its dot.
std::string extensionOf(const Path& path);

/// The absolute folder that holds a file, with symbolic links followed: the base of the relative paths in it.
Path folderOf(const Path& file);

/// Writes a file beside its destination and puts it in place only on commit(), so that the destination is always
/// either the old file or the whole new one. It keeps the old file's permissions and writes through symbolic links.
class AtomicFile {
public:
    static Result<AtomicFile> create(const Path& destination);
    AtomicFile(AtomicFile&& other) noexcept;
    AtomicFile& operator=(AtomicFile&&) = delete;
    /// Without a commit, removes what was written.
    ~AtomicFile();

    Result<> write(std::string_view bytes) const;
    /// For a library that has to seek.
    [[nodiscard]] int descriptor() const { return m_descriptor; }
    /// Syncs to disk, then renames.
    Result<> commit();

private:
    AtomicFile(Path destination, Path temporary, int descriptor);

    Path m_destination;
    Path m_temporary;
    int m_descriptor;
};

Result<> writeFileAtomically(const Path& path, std::string_view bytes);

/// A new private folder, removed with all in it at the end of its life.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    /// Empty if none could be made.
    [[nodiscard]] const Path& path() const { return m_path; }

private:
    Path m_path;
};

} // namespace diorama
