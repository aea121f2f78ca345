#pragma once

#include "engine/platform/files.h"

#include <unordered_map>

namespace diorama {

/// Finds the files that a level, a project or a model names, as Windows would find them. It remembers each answer, so
/// it should live no longer than the reading of one file.
class FileFinder {
public:
    /// Relative paths start from `folder`.
    explicit FileFinder(Path folder) : m_folder(std::move(folder)) {}

    /// A path that exists as it is written wins. Otherwise backslashes separate folders, and each name may differ in
    /// letter case or be in Latin-1 on the disk. If nothing is found, this gives the place where the file should be.
    const Path& find(std::string_view written);

private:
    [[nodiscard]] Path search(std::string written);
    /// Returns the entry of `folder` that differs from `name` only in case or encoding, or else an empty path.
    [[nodiscard]] Path entryLike(const Path& folder, const Path& name);

    Path m_folder;
    std::unordered_map<std::string, Path> m_found;
    /// The names in each folder that was searched, by their lower case.
    std::map<Path, std::map<std::u32string, Path>> m_listings;
};

/// Undoes validUtf8 for a path that has been held as text: a name that exists only in Latin-1 gets those bytes back.
Path pathFromText(std::string_view text);

} // namespace diorama
