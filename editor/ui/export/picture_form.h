#pragma once

#include "editor/ui/export/picture_request.h"
#include "editor/ui/widgets/number_field.h"

#include <QLineEdit>
#include <QPointer>
#include <QToolButton>
#include <QWidgetList>

class QCheckBox;
class QComboBox;
class QFormLayout;

namespace diorama {

/// The fields that edit a PictureRequest. It shows only the rows that apply to the chosen source.
class PictureForm final : public QWidget {
    Q_OBJECT

public:
    explicit PictureForm(const PaneArea& panes);

    [[nodiscard]] const PictureRequest& request() const { return m_request; }
    [[nodiscard]] const PictureFormat& format() const;

    /// Lists the panes and cameras that there are now. With `toCurrentPane`, a choice of pane moves to the current one.
    void listSources(bool toCurrentPane);
    /// Sets it up for a PDF with the plan of each storey.
    void chooseStoreyPlans();
    void setTitle(const QString& title);

signals:
    void changed(QPrivateSignal);

private:
    /// An entry of the list "Picture of".
    struct Source {
        PictureSource source{};
        QPointer<PaneWidget> pane;
        Id camera;
        std::optional<ViewDirection> direction;
    };

    void addPresetRow();
    void addSizeRows();
    void addQualityRows();
    void addOverlayRows();
    void addDrawingRows();
    /// Makes a check box that writes to `value`, which is a member of the request.
    QCheckBox* checkBoxFor(const QString& text, bool& value);
    [[nodiscard]] bool isChosen(const Source& source) const;
    void chooseSource(int index);
    /// Cuts a drawing where a pane is cut on its axis. Failing that, only the floor plan of a level without rooms is
    /// cut.
    void suggestCut();
    /// Returns the size that the chosen preset gives. For Custom, that is the size as it is.
    [[nodiscard]] QSize presetSize() const;
    void applyPreset();
    /// Sets the width or the height. While the shape is locked, the other follows.
    void setSide(Qt::Orientation side, double pixels);
    void refresh();

    const PaneArea& m_panes;
    PictureRequest m_request;
    std::vector<Source> m_sources;
    QFormLayout* m_form;
    QComboBox* m_source;
    QComboBox* m_preset;
    QComboBox* m_format;
    NumberField* m_width = nullptr;
    NumberField* m_height = nullptr;
    NumberField* m_dpi = nullptr;
    QToolButton* m_lock = nullptr;
    QCheckBox* m_cut = nullptr;
    NumberField* m_cutPlace = nullptr;
    QLineEdit* m_title = nullptr;
    /// The lock keeps this width over height. It is stored, so that rounding to pixels does not make it drift.
    double m_aspect = 16.0 / 9;
    QWidgetList m_paneRows;
    QWidgetList m_drawingRows;
    QWidget* m_cutRow = nullptr;
};

} // namespace diorama
