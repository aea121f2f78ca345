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

    /// Shows the dialog, or brings it to the front.
    void present();
    /// The same, set up for the plan of each storey.
    void presentStoreyPlans();
    [[nodiscard]] bool canRepeat() const { return m_last.has_value(); }
    /// Draws the last exported picture again, of the level as it is now, into the same file.
    void repeat();
    /// Puts the picture that is set up on the clipboard.
    void copy();

signals:
    /// A picture has been started that repeat() can draw again.
    void repeatableChanged(QPrivateSignal);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    struct ExportedPicture {
        PictureRequest request;
        Path file;
    };

    void refresh();
    /// Draws the preview, and says how large the picture and its file will be.
    void showPreview(Frame frame);
    /// Shows or hides the outline of the picture's shape in the pane that it is taken from.
    void markPane(bool shown);
    void exportToFile();
    [[nodiscard]] QString levelName() const;

    const Document& m_document;
    PaneArea& m_panes;
    Previews& m_previews;
    Messages& m_messages;
    PictureExporter m_exporter;
    PictureForm* m_form;
    QLabel* m_preview;
    QLabel* m_summary;
    QPushButton* m_export = nullptr;
    QTimer m_refreshTimer;
    std::optional<ExportedPicture> m_last;
};

} // namespace diorama
