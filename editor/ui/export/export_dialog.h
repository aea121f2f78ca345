#pragma once

#include "editor/ui/export/picture_form.h"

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
    ExportDialog(Workbench& workbench, PaneArea& panes);

    void present();
    [[nodiscard]] bool canRepeat() const { return m_last.has_value(); }
    /// Draws the last exported picture again, of the scene as it is now, into the same file.
    void repeat();
    /// Puts the picture that is set up on the clipboard.
    void copy();

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void refresh();
    void markPane(bool shown);
    void exportToFile();
    [[nodiscard]] QString sceneName() const;

    Workbench& m_workbench;
    PaneArea& m_panes;
    PictureForm* m_form;
    QLabel* m_preview;
    QLabel* m_summary;
    QPushButton* m_export = nullptr;
    QTimer m_stale;
    std::optional<std::pair<PictureRequest, Path>> m_last;
};

} // namespace diorama
