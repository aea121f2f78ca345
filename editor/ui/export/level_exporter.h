#pragma once

#include "editor/document/document.h"
#include "editor/document/messages.h"
#include "editor/ui/state/preferences.h"

#include <QWidget>

#include <set>

namespace diorama {

/// Hands the level to a game. Where each scene went last, and the command that starts the game, are in the user's own
/// settings: someone else's scene file can neither choose what is overwritten nor what is run.
class LevelExporter final : public QObject {
    Q_OBJECT

public:
    /// It belongs to `window`.
    LevelExporter(QWidget& window, const Document& document, Preferences& preferences, Messages& messages);

    /// Asks where to, and remembers it.
    bool exportLevel();
    void exportSelection();
    /// To the remembered place. Asks if there is none.
    bool exportAgain();
    void exportAndPlay();

private:
    [[nodiscard]] Path askForTarget(const QString& title, const Path& suggestion) const;
    bool write(const Path& file, std::span<const Spatial* const> only, bool isRepeat);
    void rememberTarget() const;

    QWidget& m_window;
    const Document& m_document;
    Preferences& m_preferences;
    Messages& m_messages;
    Path m_target;
    /// The kinds of loss that the designer has been shown for this scene.
    std::set<std::string> m_reported;
};

/// The program and its arguments, with `%f` in any of them replaced by the file. No shell is involved.
QStringList gameCommandFor(const QString& command, const Path& file);

} // namespace diorama
