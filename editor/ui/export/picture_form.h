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

/// The fields of a picture request.
class PictureForm final : public QWidget {
    Q_OBJECT

public:
    explicit PictureForm(const PaneArea& panes);

    [[nodiscard]] const PictureRequest& request() const { return m_request; }
    [[nodiscard]] const PictureFormat& format() const;

    /// Lists the panes and cameras that there are now. With `toCurrentPane`, a choice of pane moves to the current one.
    void listSources(bool toCurrentPane);
    void setTitle(const QString& title);

signals:
    void changed(QPrivateSignal);

private:
    struct Source {
        PictureSource source{};
        QPointer<PaneWidget> pane;
        Id camera;
        std::optional<ViewDirection> direction;
    };

    void addSizeRows();
    void addQualityRows();
    void addOverlayRows();
    void addDrawingRows();
    QCheckBox* check(const QString& text, bool& value);
    void chooseSource(int index);
    /// Cuts a drawing where a pane is cut on its axis. Failing that, only a floor plan is cut.
    void suggestCut();
    void applyPreset();
    void setSide(int side, double pixels);
    void refresh();

    const PaneArea& m_panes;
    PictureRequest m_request;
    std::vector<Source> m_sources;
    QFormLayout* m_form;
    QComboBox* m_source;
    QComboBox* m_preset;
    QComboBox* m_format;
    std::array<NumberField*, 2> m_sides{};
    NumberField* m_dpi = nullptr;
    QToolButton* m_lock = nullptr;
    QCheckBox* m_cut = nullptr;
    NumberField* m_cutPlace = nullptr;
    QLineEdit* m_title = nullptr;
    /// Width over height, as it was when last set freely.
    double m_aspect = 16.0 / 9;
    QWidgetList m_paneRows;
    QWidgetList m_drawingRows;
};

} // namespace diorama
