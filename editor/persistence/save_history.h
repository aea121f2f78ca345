#pragma once

#include "engine/platform/files.h"

#include <QDateTime>
#include <QImage>
#include <QThreadPool>

namespace diorama {

/// Keeps earlier saves of every level, and whatever else the editor has replaced, away from the projects. A version is
/// the scene's text alone: the assets that it names stay where they are, since saving never deletes any.
class SaveHistory {
public:
    static constexpr std::uintmax_t defaultSizeLimit = std::uintmax_t{500} << 20U;

    /// It tells how a version came into the history.
    enum class Kind : std::uint8_t {
        /// The file held it before the designer's first save.
        Earlier,
        Saved,
        /// It was the designer's own work, which a reload took off the screen.
        Unsaved,
        /// It was on the disk, and the designer agreed to write over it.
        Replaced,
    };

    /// Past `sizeLimit` bytes in all, the oldest versions go.
    explicit SaveHistory(Path root, std::uintmax_t sizeLimit = defaultSizeLimit);

    /// Stores a save in the background. `replaced` is what the file held before, which is kept too if it is new here.
    void record(const Path& file, std::string replaced, std::string text, QImage thumbnail);

    /// Stores a version of a file of any type that is about to be lost. It returns once that is on the disk.
    Result<> keep(Kind kind, const Path& file, const std::string& bytes);

    struct Version {
        QDateTime time;
        /// Its first line reads like "2 added, 1 changed", and the changes by object follow.
        QString summary;
        /// It is null if the version was not saved by this editor.
        QImage thumbnail;
        Path stored;
        Kind kind = Kind::Earlier;

        [[nodiscard]] Result<std::string> text() const;
    };
    /// The latest comes first.
    [[nodiscard]] std::vector<Version> versionsOf(const Path& file);
    /// Returns the files that have versions. The one with the latest version comes first.
    [[nodiscard]] std::vector<Path> files();

private:
    [[nodiscard]] Path folderFor(const Path& file) const;
    Result<> add(Kind kind, const Path& file, const std::string& text, const QImage& thumbnail) const;
    void trim() const;

    Path m_root;
    std::uintmax_t m_sizeLimit;
    QThreadPool m_thread;
};

} // namespace diorama
