#pragma once

#include "editor/ui/export/picture_exporter.h"
#include "editor/ui/export/picture_form.h"
#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/open_level.h"

#include <QDialog>
#include <QHideEvent>
#include <QTimer>

class QLabel;
class QPushButton;

namespace diorama {

/// Sets a picture up beside a live preview. It leaves the window usable, so the view can be adjusted meanwhile, and
/// keeps its choices from one use to the next.
class ExportDialog final : public QDialog {
    Q_OBJECT

public:
    ExportDialog(QWidget& mainWindow, const OpenLevel& level, PaneArea& panes, Previews& previews,
                 const Preferences& preferences, Messages& messages);

    void present();
    [[nodiscard]] bool canRepeat() const { return m_last.has_value(); }
    /// Draws the last exported picture again, of the scene as it is now, into the same file.
    void repeat();
    /// Puts the picture that is set up on the clipboard.
    void copy();

signals:
    /// A picture has been started that repeat() can draw again.
    void repeatableChanged(QPrivateSignal);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void refresh();
    void markPane(bool shown);
    void exportToFile();
    [[nodiscard]] QString sceneName() const;

    const Document& m_document;
    PaneArea& m_panes;
    Previews& m_previews;
    Messages& m_messages;
    PictureExporter m_exporter;
    PictureForm* m_form;
    QLabel* m_preview;
    QLabel* m_summary;
    QPushButton* m_export = nullptr;
    QTimer m_stale;
    std::optional<std::pair<PictureRequest, Path>> m_last;
};

} // namespace diorama
