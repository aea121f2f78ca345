#pragma once

#include "engine/platform/files.h"

#include <QDateTime>
#include <QImage>
#include <QThreadPool>

namespace diorama {

/// Earlier saves of every scene, and whatever else the editor has replaced, kept away from the projects. A version is
/// the scene's text alone: the assets that it names stay where they are, since saving never deletes any.
class SaveHistory {
public:
    static constexpr std::uintmax_t defaultSizeLimit = std::uintmax_t{500} << 20U;

    /// Past `sizeLimit` bytes in all, the oldest versions go.
    explicit SaveHistory(Path root, std::uintmax_t sizeLimit = defaultSizeLimit);

    /// Stores a save in the background. `replaced` is what the file held before, which is kept too if it is new here.
    void record(const Path& file, std::string replaced, std::string text, QImage thumbnail);

    /// Stores what a file of any kind holds before it is replaced. It returns once that is on the disk.
    Result<> keep(const Path& file, const std::string& bytes);

    struct Version {
        QDateTime time;
        /// Such as "2 added, 1 changed", then the changes by object.
        QString summary;
        /// Null if the version was not saved by this editor.
        QImage thumbnail;
        Path stored;

        [[nodiscard]] Result<std::string> text() const;
    };
    /// Latest first.
    [[nodiscard]] std::vector<Version> versionsOf(const Path& file);
    /// The files that have versions, the one with the latest first.
    [[nodiscard]] std::vector<Path> files();

private:
    [[nodiscard]] Path folderFor(const Path& file) const;
    Result<> add(const Path& file, const std::string& text, const QImage& thumbnail) const;
    void trim() const;

    Path m_root;
    std::uintmax_t m_sizeLimit;
    QThreadPool m_thread;
};

} // namespace diorama
