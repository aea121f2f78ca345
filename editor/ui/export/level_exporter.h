#pragma once

#include "editor/document/document.h"
#include "editor/document/messages.h"
#include "editor/ui/state/preferences.h"

#include <QWidget>

#include <set>

namespace diorama {

/// Exports the level for a game. Where each level went last, and the command that starts the game, are in the user's
/// own settings, so someone else's level can choose neither what is overwritten nor what is run.
class LevelExporter final : public QObject {
    Q_OBJECT

public:
    /// It belongs to `window`.
    LevelExporter(QWidget& window, const Document& document, Preferences& preferences, Messages& messages);

    /// Asks for a file, exports to it and remembers it. It returns whether the file was written.
    bool exportLevel();
    void exportSelection();
    /// Exports to the remembered file, or asks for one if there is none.
    bool exportAgain();
    void exportAndPlay();

private:
    [[nodiscard]] Path askForTarget(const QString& title, const Path& suggestion) const;
    /// If `only` is empty, the whole level is written.
    bool write(const Path& file, std::span<const Spatial* const> only, bool isRepeat);
    void reportLosses(const QString& fileName, const Warnings& losses, bool isRepeat);
    void rememberTarget() const;

    QWidget& m_window;
    const Document& m_document;
    Preferences& m_preferences;
    Messages& m_messages;
    Path m_target;
    /// The kinds of loss that the designer has been shown for this level.
    std::set<std::string> m_reported;
};

/// Returns the program and its arguments, with `%f` in any of them replaced by the file. No shell is involved.
QStringList gameCommandFor(const QString& command, const Path& file);

} // namespace diorama
