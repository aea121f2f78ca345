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
/// In metres: through doors and windows, and below ceilings.
constexpr double planHeight = 1.5;

constexpr std::array<std::pair<const char*, QSize>, 4> screenSizes{
    {{"HD", {1920, 1080}}, {"4K", {3840, 2160}}, {"8K", {8192, 4608}}, {"16K", {16384, 9216}}}};

// The presets, in their order: custom, twice the pane, the screen sizes, and A4 to A0.
constexpr int customPreset = 0;
constexpr int panePreset = 1;
constexpr int firstScreenPreset = 2;
constexpr int firstPaperPreset = firstScreenPreset + screenSizes.size();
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

QCheckBox* PictureForm::check(const QString& text, bool& value) {
    auto* box = new QCheckBox(text);
    box->setChecked(value);
    connect(box, &QCheckBox::toggled, this, [this, &value](bool on) {
        value = on;
        refresh();
    });
    return box;
}

void PictureForm::addSizeRows() {
    m_preset->addItems({tr("Custom"), tr("2× the pane")});
    for (const auto& [name, size] : screenSizes) {
        m_preset->addItem(name);
    }
    for (int number = smallestPaper; number >= 0; --number) {
        m_preset->addItem(QString("A%1").arg(number));
    }
    m_preset->setMaxVisibleItems(m_preset->count());
    m_preset->setCurrentText("4K");
    connect(m_preset, &QComboBox::activated, this, [this](int index) {
        if (index >= firstPaperPreset && m_request.dpi == PictureRequest().dpi) {
            m_request.dpi = 300;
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

    for (const int side : {0, 1}) {
        m_sides[side] =
            named(NumberField::holding(1, {.min = 1, .max = maxPictureSize, .step = 8, .whole = true, .unit = "px"},
                                       [this, side](double pixels) { setSide(side, pixels); }),
                  side == 0 ? tr("Width") : tr("Height"));
    }
    m_lock = iconButton("share", tr("Keep the shape"), [] {});
    m_lock->setCheckable(true);
    m_lock->setChecked(true);
    m_form->addRow(tr("Size"), holderOf({m_sides[0], m_lock, m_sides[1]}));
    m_dpi = named(NumberField::holding(m_request.dpi, {.min = minDpi, .max = maxDpi, .step = 1, .whole = true},
                                       [this](double dpi) {
                                           m_request.dpi = dpi;
                                           applyPreset();
                                       }),
                  tr("DPI"));
    m_form->addRow(tr("DPI"), m_dpi);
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
        m_request.exporting.tiling = {.samples = index == 0 ? 1 : 4, .supersample = std::array{1, 1, 2, 4}[index]};
        refresh();
    });
    m_form->addRow(tr("Edges"), edges);
    m_form->addRow({}, check(tr("Transparent background"), m_request.transparent));
    QCheckBox* map = check(tr("Map file beside it"), m_request.exporting.withMap);
    map->setToolTip(tr("A JSON file that says where each pixel lies in the world, for minimaps"));
    m_form->addRow({}, map);
}

void PictureForm::addOverlayRows() {
    auto* boxes = new QWidget;
    auto* grid = new QGridLayout(boxes);
    grid->setContentsMargins({});
    grid->addWidget(check(tr("Grid"), m_request.grid), 0, 0);
    grid->addWidget(check(tr("Icons"), m_request.icons), 0, 1);
    grid->addWidget(check(tr("Selection"), m_request.selection), 1, 0);
    grid->addWidget(check(tr("Measurements"), m_request.measurements), 1, 1);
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

    m_cut = named(new QCheckBox, tr("Cut"));
    m_cutPlace = named(NumberField::holding(planHeight, {.step = 0.05, .unit = "m"},
                                            [this](double position) {
                                                m_cut->setChecked(true);
                                                m_request.cut = position;
                                                refresh();
                                            }),
                       tr("Cut at"));
    connect(m_cut, &QCheckBox::toggled, this, [this](bool on) {
        m_request.cut = on ? std::optional(m_cutPlace->value()) : std::nullopt;
        refresh();
    });
    m_title = named(new QLineEdit, tr("Title"));
    connect(m_title, &QLineEdit::textChanged, this, [this](const QString& title) {
        m_request.title = title;
        refresh();
    });
    m_drawingRows = {scale, holderOf({m_cut, m_cutPlace}), m_title,
                     holderOf({check(tr("Grid"), m_request.drawingGrid), check(tr("Labels"), m_request.labels)})};
    const QStringList labels{tr("Scale"), tr("Cut at"), tr("Title"), tr("Show")};
    for (qsizetype i = 0; i < labels.size(); ++i) {
        m_form->addRow(labels[i], m_drawingRows[i]);
    }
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
        if (source.source == m_request.source && (!source.pane || source.pane == m_request.pane) &&
            source.camera == m_request.camera && source.direction == m_request.direction) {
            m_source->setCurrentIndex(m_source->count() - 1);
        }
    };
    for (PaneWidget* pane : m_panes.panes()) {
        add("maximise", tr("%1 pane").arg(pane->title()), {PictureSource::Pane, pane});
    }
    add("maximise", tr("All panes"), {PictureSource::Layout});
    add("measure", tr("Floor plan"), {.source = PictureSource::Drawing, .direction = ViewDirection::Top});
    add("measure", tr("Front drawing"), {.source = PictureSource::Drawing, .direction = ViewDirection::Front});
    add("measure", tr("Side drawing"), {.source = PictureSource::Drawing, .direction = ViewDirection::Right});
    add("measure", tr("Sheet of four drawings"), {PictureSource::Drawing});
    for (const Camera* camera : camerasInOrder(m_panes.viewport().tools().scene())) {
        add("camera", displayName(*camera), {.source = PictureSource::Camera, .camera = camera->id});
    }
}

void PictureForm::chooseSource(int index) {
    const Source& chosen = m_sources[index];
    const bool wasDrawing = m_request.source == PictureSource::Drawing;
    if (chosen.source == PictureSource::Drawing && !wasDrawing && m_preset->currentIndex() < firstPaperPreset) {
        m_preset->setCurrentText("A3");
        m_request.dpi = 300;
    }
    m_request.source = chosen.source;
    m_request.pane = chosen.pane;
    m_request.camera = chosen.camera;
    if (std::exchange(m_request.direction, chosen.direction) != chosen.direction || !wasDrawing) {
        suggestCut();
    }
    applyPreset();
}

void PictureForm::suggestCut() {
    m_request.cut = m_request.direction == ViewDirection::Top ? std::optional(planHeight) : std::nullopt;
    for (PaneWidget* pane : m_panes.panes()) {
        const Section& section = pane->viewport().pane().section;
        if (section.kind == SectionKind::Plane && section.axis == cutAxisOf(m_request)) {
            m_request.cut = section.position;
        }
    }
    m_cutPlace->setValue(m_request.cut.value_or(planHeight));
    m_cut->setChecked(m_request.cut.has_value());
}

void PictureForm::applyPreset() {
    QSize& size = m_request.size;
    const int preset = m_preset->currentIndex();
    if (preset == panePreset) {
        const QWidget& shown = m_request.pane ? m_request.pane->viewport() : static_cast<const QWidget&>(m_panes);
        size = shown.size() * shown.devicePixelRatioF() * 2;
    } else if (preset != customPreset) {
        const bool upright = size.height() > size.width();
        const glm::ivec2 paper = paperSize(smallestPaper - std::max(preset - firstPaperPreset, 0), m_request.dpi);
        size = preset < firstPaperPreset ? screenSizes[preset - firstScreenPreset].second : QSize(paper.x, paper.y);
        size = upright ? size.transposed() : size;
    }
    m_aspect = static_cast<double>(size.width()) / size.height();
    refresh();
}

void PictureForm::setSide(int side, double pixels) {
    Vec2 size(m_request.size.width(), m_request.size.height());
    size[side] = pixels;
    if (m_lock->isChecked()) {
        size[1 - side] = std::clamp(std::round(side == 0 ? pixels / m_aspect : pixels * m_aspect), 1.0, 1e9);
    } else {
        m_aspect = size.x / size.y;
    }
    m_request.size = QSizeF(size.x, size.y).toSize();
    m_preset->setCurrentIndex(customPreset);
    refresh();
}

void PictureForm::refresh() {
    m_sides[0]->setValue(m_request.size.width());
    m_sides[1]->setValue(m_request.size.height());
    m_dpi->setValue(m_request.dpi);
    m_cut->setText(QChar(axisNames[cutAxisOf(m_request)]));
    for (QWidget* row : m_paneRows) {
        m_form->setRowVisible(row,
                              m_request.source == PictureSource::Pane || m_request.source == PictureSource::Layout);
    }
    for (QWidget* row : m_drawingRows) {
        m_form->setRowVisible(row, m_request.source == PictureSource::Drawing);
    }
    emit changed(QPrivateSignal());
}

} // namespace diorama
