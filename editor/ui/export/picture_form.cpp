#include "editor/ui/export/picture_form.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/render/frames.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QPushButton>

namespace diorama {

namespace {

/// A floor plan is cut at this many metres, which is through doors and windows, and below ceilings.
constexpr double planHeight = 1.5;
/// This is the resolution that a picture on paper starts with.
constexpr double printDpi = 300;

struct ScreenPreset {
    const char* name;
    QSize size;
};

constexpr std::array<ScreenPreset, 4> screenSizes{
    {{"HD", {1920, 1080}}, {"4K", {3840, 2160}}, {"8K", {8192, 4608}}, {"16K", {16384, 9216}}}};

/// These are the entries of the list "Edges", in its order.
constexpr std::array<TilingOptions, 4> edgeQualities{{{.samples = 1, .supersample = 1},
                                                      {.samples = 4, .supersample = 1},
                                                      {.samples = 4, .supersample = 2},
                                                      {.samples = 4, .supersample = 4}}};

// The presets come in this order: custom, twice the pane, the screen sizes, and A4 to A0.
constexpr int customPreset = 0;
constexpr int panePreset = 1;
constexpr int firstScreenPreset = 2;
constexpr int firstPaperPreset = firstScreenPreset + screenSizes.size();
/// This is the 4 of A4.
constexpr int smallestPaper = 4;

QWidget* holderOf(std::initializer_list<QWidget*> widgets) {
    auto* holder = new QWidget;
    holder->setLayout(rowOf(widgets));
    return holder;
}

template <class Widget>
Widget* named(Widget* widget, const QString& name) {
    widget->setAccessibleName(name);
    return widget;
}

} // namespace

PictureForm::PictureForm(const PaneArea& panes)
    : m_panes(panes), m_form(new QFormLayout(this)), m_source(named(narrowCombo(), tr("Picture of"))),
      m_preset(named(narrowCombo(), tr("Preset"))), m_format(named(narrowCombo(), tr("Format"))) {
    m_form->setContentsMargins({});
    m_form->setLabelAlignment(Qt::AlignLeft);
    m_form->setHorizontalSpacing(12);

    m_source->setMaxVisibleItems(20);
    m_form->addRow(tr("Picture of"), m_source);
    connect(m_source, &QComboBox::activated, this, &PictureForm::chooseSource);

    addPresetRow();
    addSizeRows();
    addQualityRows();
    addOverlayRows();
    addDrawingRows();

    listSources(true);
    refresh();
}

const PictureFormat& PictureForm::format() const {
    return pictureFormats()[m_format->currentIndex()];
}

void PictureForm::setTitle(const QString& title) {
    m_title->setText(title);
}

QCheckBox* PictureForm::checkBoxFor(const QString& text, bool& value) {
    auto* box = new QCheckBox(text);
    box->setChecked(value);
    connect(box, &QCheckBox::toggled, this, [this, &value](bool on) {
        value = on;
        refresh();
    });
    return box;
}

void PictureForm::addPresetRow() {
    m_preset->addItems({tr("Custom"), tr("2× the pane")});
    for (const ScreenPreset& preset : screenSizes) {
        m_preset->addItem(preset.name);
    }
    for (int number = smallestPaper; number >= 0; --number) {
        m_preset->addItem(QString("A%1").arg(number));
    }
    m_preset->setMaxVisibleItems(m_preset->count());
    m_preset->setCurrentText("4K");

    connect(m_preset, &QComboBox::activated, this, [this](int index) {
        const bool hasDefaultDpi = m_request.dpi == PictureRequest().dpi;
        if (index >= firstPaperPreset && hasDefaultDpi) {
            m_request.dpi = printDpi;
        }
        applyPreset();
    });

    QPushButton* turn = textButton(tr("Turn"), tr("Swap the width and the height"), [this] {
        m_request.size.transpose();
        m_aspect = 1 / m_aspect;
        refresh();
    });
    turn->setAutoDefault(false);

    QWidget* presetRow = holderOf({m_preset, turn});
    m_preset->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_form->addRow(tr("Preset"), presetRow);
}

void PictureForm::addSizeRows() {
    const auto sideField = [this](Qt::Orientation side) {
        return NumberField::holding(1, {.min = 1, .max = maxPictureSize, .step = 8, .whole = true, .unit = "px"},
                                    [this, side](double pixels) { setSide(side, pixels); });
    };
    m_width = named(sideField(Qt::Horizontal), tr("Width"));
    m_height = named(sideField(Qt::Vertical), tr("Height"));

    m_lock = iconButton("share", tr("Keep the shape"), [] {});
    m_lock->setCheckable(true);
    m_lock->setChecked(true);
    m_form->addRow(tr("Size"), holderOf({m_width, m_lock, m_height}));

    const auto setDpi = [this](double dpi) {
        m_request.dpi = dpi;
        applyPreset();
    };
    m_dpi = NumberField::holding(m_request.dpi, {.min = minDpi, .max = maxDpi, .step = 1, .whole = true}, setDpi);
    m_form->addRow(tr("DPI"), named(m_dpi, tr("DPI")));
}

void PictureForm::addQualityRows() {
    for (const PictureFormat& each : pictureFormats()) {
        m_format->addItem(toQString(each.name));
    }
    connect(m_format, &QComboBox::activated, this, &PictureForm::refresh);
    m_form->addRow(tr("Format"), m_format);

    QComboBox* edges = named(narrowCombo(), tr("Edges"));
    edges->addItems({tr("Hard"), tr("Smooth"), tr("Smoother, supersampled 2×"), tr("Smoothest, supersampled 4×")});
    edges->setCurrentIndex(1);
    connect(edges, &QComboBox::activated, this, [this](int index) {
        m_request.exporting.tiling = edgeQualities[index];
        refresh();
    });
    m_form->addRow(tr("Edges"), edges);

    m_form->addRow({}, checkBoxFor(tr("Transparent background"), m_request.transparent));
    QCheckBox* map = checkBoxFor(tr("Map file beside it"), m_request.exporting.withMap);
    map->setToolTip(tr("A JSON file that says where each pixel lies in the world, for minimaps"));
    m_form->addRow({}, map);
}

void PictureForm::addOverlayRows() {
    auto* boxes = new QWidget;
    auto* grid = new QGridLayout(boxes);
    grid->setContentsMargins({});
    grid->addWidget(checkBoxFor(tr("Grid"), m_request.grid), 0, 0);
    grid->addWidget(checkBoxFor(tr("Icons"), m_request.icons), 0, 1);
    grid->addWidget(checkBoxFor(tr("Selection"), m_request.selection), 1, 0);
    grid->addWidget(checkBoxFor(tr("Measurements"), m_request.measurements), 1, 1);

    m_form->addRow(tr("Show"), boxes);
    m_paneRows = {boxes};
}

void PictureForm::addDrawingRows() {
    QComboBox* scale = named(narrowCombo(), tr("Scale"));
    scale->addItem(tr("Fit the picture"), 0);
    for (const int denominator : {10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 5000}) {
        scale->addItem(QString("1:%1").arg(denominator), denominator);
    }
    connect(scale, &QComboBox::activated, this, [this, scale] {
        m_request.scale = scale->currentData().toDouble();
        refresh();
    });

    const auto cutAt = [this](double position) {
        m_cut->setChecked(true);
        m_request.cut = position;
        refresh();
    };
    m_cut = named(new QCheckBox, tr("Cut"));
    m_cutPlace = named(NumberField::holding(planHeight, {.step = 0.05, .unit = "m"}, cutAt), tr("Cut at"));
    connect(m_cut, &QCheckBox::toggled, this, [this](bool on) {
        if (on) {
            m_request.cut = m_cutPlace->value();
        } else {
            m_request.cut.reset();
        }
        refresh();
    });

    m_title = named(new QLineEdit, tr("Title"));
    connect(m_title, &QLineEdit::textChanged, this, [this](const QString& title) {
        m_request.title = title;
        refresh();
    });

    const auto addDrawingRow = [this](const QString& label, QWidget* row) {
        m_form->addRow(label, row);
        m_drawingRows.push_back(row);
    };
    addDrawingRow(tr("Scale"), scale);
    m_cutRow = holderOf({m_cut, m_cutPlace});
    m_form->addRow(tr("Cut at"), m_cutRow);
    addDrawingRow(tr("Title"), m_title);
    addDrawingRow(tr("Show"), holderOf({checkBoxFor(tr("Grid"), m_request.drawingGrid),
                                        checkBoxFor(tr("Labels"), m_request.labels)}));
    addDrawingRow({}, holderOf({checkBoxFor(tr("Dimensions"), m_request.dimensions),
                                checkBoxFor(tr("Textures"), m_request.textures)}));
}

bool PictureForm::isChosen(const Source& source) const {
    // The request may name a pane even if the picture is not of one.
    const bool samePane = !source.pane || source.pane == m_request.pane;
    return source.source == m_request.source && samePane && source.camera == m_request.camera &&
           source.direction == m_request.direction;
}

void PictureForm::listSources(bool toCurrentPane) {
    if (toCurrentPane) {
        m_request.pane = &m_panes.current();
    }

    m_sources.clear();
    m_source->clear();
    m_source->setPlaceholderText(tr("Choose"));
    const auto add = [this](std::string_view icon, const QString& text, const Source& source) {
        m_sources.push_back(source);
        m_source->addItem(themedIcon(icon), text);
        if (isChosen(source)) {
            m_source->setCurrentIndex(m_source->count() - 1);
        }
    };

    for (PaneWidget* pane : m_panes.panes()) {
        add("maximise", tr("%1 pane").arg(pane->title()), {PictureSource::Pane, pane});
    }
    add("maximise", tr("All panes"), {PictureSource::Layout});

    add("measure", tr("Plans of all storeys"), {.source = PictureSource::StoreyPlans, .direction = ViewDirection::Top});
    add("measure", tr("Floor plan"), {.source = PictureSource::Drawing, .direction = ViewDirection::Top});
    add("measure", tr("Front drawing"), {.source = PictureSource::Drawing, .direction = ViewDirection::Front});
    add("measure", tr("Side drawing"), {.source = PictureSource::Drawing, .direction = ViewDirection::Right});
    add("measure", tr("Sheet of four drawings"), {PictureSource::Drawing});
    add("layer", tr("Storeys lifted apart"), {PictureSource::Exploded});

    for (const Camera* camera : camerasInOrder(m_panes.viewport().paneContext().scene())) {
        add("camera", displayName(*camera), {.source = PictureSource::Camera, .camera = camera->id});
    }
}

void PictureForm::chooseSource(int index) {
    const Source& chosen = m_sources[index];
    const bool wasDrawing = m_request.source == PictureSource::Drawing;
    const bool wasOnPaper = m_request.isOnPaper();
    const bool directionChanged = m_request.direction != chosen.direction;

    m_request.source = chosen.source;
    m_request.pane = chosen.pane;
    m_request.camera = chosen.camera;
    m_request.direction = chosen.direction;

    // A drawing is meant for paper, and only PDF and SVG hold several pages.
    if (m_request.isOnPaper() && !wasOnPaper && m_preset->currentIndex() < firstPaperPreset) {
        m_preset->setCurrentText("A3");
        m_request.dpi = printDpi;
    }
    if (m_request.source == PictureSource::StoreyPlans && !format().encodePages) {
        m_format->setCurrentText("PDF");
    }

    if (directionChanged || !wasDrawing) {
        suggestCut();
    }
    applyPreset();
}

void PictureForm::chooseStoreyPlans() {
    listSources(true);
    const auto index =
        static_cast<int>(std::ranges::find(m_sources, PictureSource::StoreyPlans, &Source::source) - m_sources.begin());
    m_source->setCurrentIndex(index);
    chooseSource(index);
}

void PictureForm::suggestCut() {
    const Cutaways* cutaways = m_panes.viewport().paneContext().document.cutaways();
    m_request.cut.reset();
    if (m_request.direction == ViewDirection::Top && !(cutaways && cutaways->interior()->hasRooms())) {
        m_request.cut = planHeight;
    }
    for (PaneWidget* pane : m_panes.panes()) {
        const Section& section = pane->viewport().pane().section;
        if (section.kind == SectionKind::Plane && section.axis == cutAxisOf(m_request)) {
            m_request.cut = section.position;
        }
    }

    m_cutPlace->setValue(m_request.cut.value_or(planHeight));
    m_cut->setChecked(m_request.cut.has_value());
}

QSize PictureForm::presetSize() const {
    const int preset = m_preset->currentIndex();
    if (preset == customPreset) {
        return m_request.size;
    }

    if (preset == panePreset) {
        const QWidget* shown = &m_panes;
        if (m_request.pane) {
            shown = &m_request.pane->viewport();
        }
        return shown->size() * shown->devicePixelRatioF() * 2;
    }

    QSize landscape;
    if (preset < firstPaperPreset) {
        landscape = screenSizes[preset - firstScreenPreset].size;
    } else {
        const glm::ivec2 paper = paperSize(smallestPaper - (preset - firstPaperPreset), m_request.dpi);
        landscape = QSize(paper.x, paper.y);
    }

    // A picture that was turned upright stays so.
    const bool upright = m_request.size.height() > m_request.size.width();
    return upright ? landscape.transposed() : landscape;
}

void PictureForm::applyPreset() {
    m_request.size = presetSize();
    m_aspect = static_cast<double>(m_request.size.width()) / m_request.size.height();
    refresh();
}

void PictureForm::setSide(Qt::Orientation side, double pixels) {
    QSizeF sides = m_request.size;
    if (side == Qt::Horizontal) {
        sides.setWidth(pixels);
    } else {
        sides.setHeight(pixels);
    }

    // The upper limit only keeps the side within an int. The dialog refuses a picture that is too large.
    const auto wholePixels = [](double length) { return std::clamp(std::round(length), 1.0, 1e9); };
    if (!m_lock->isChecked()) {
        m_aspect = sides.width() / sides.height();
    } else if (side == Qt::Horizontal) {
        sides.setHeight(wholePixels(pixels / m_aspect));
    } else {
        sides.setWidth(wholePixels(pixels * m_aspect));
    }

    m_request.size = sides.toSize();
    m_preset->setCurrentIndex(customPreset);
    refresh();
}

void PictureForm::refresh() {
    m_width->setValue(m_request.size.width());
    m_height->setValue(m_request.size.height());
    m_dpi->setValue(m_request.dpi);
    m_cut->setText(QChar(axisNames[cutAxisOf(m_request)]));

    const bool isOfPanes = m_request.source == PictureSource::Pane || m_request.source == PictureSource::Layout;
    for (QWidget* row : m_paneRows) {
        m_form->setRowVisible(row, isOfPanes);
    }
    for (QWidget* row : m_drawingRows) {
        m_form->setRowVisible(row, m_request.isOnPaper());
    }
    m_form->setRowVisible(m_cutRow, m_request.source == PictureSource::Drawing);

    emit changed(QPrivateSignal());
}

} // namespace diorama
