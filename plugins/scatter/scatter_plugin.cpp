#include "scatter_plugin.h"

#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

#include <stdexcept>

namespace scatter {

namespace {

namespace api = diorama::plugin;

/// Describes the field of one number in the panel.
struct NumberField {
    QString label;
    double ScatterSettings::* member;
    double min;
    double max;
    int decimals;
    QString unit;
};

QPushButton* makeButton(const QString& text, const QString& tooltip, const std::function<void()>& onClick) {
    auto* button = new QPushButton(text);
    button->setToolTip(tooltip);
    QObject::connect(button, &QPushButton::clicked, button, onClick);
    return button;
}

QDoubleSpinBox* makeSpinBox(const NumberField& field, double value) {
    auto* box = new QDoubleSpinBox;
    box->setAccessibleName(field.label);
    box->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box->setDecimals(field.decimals);
    box->setRange(field.min, field.max);
    box->setSuffix(field.unit);
    box->setValue(value);
    return box;
}

} // namespace

void ScatterPlugin::load(api::Host& host) {
    const api::Field gap{.key = "gap",
                         .label = tr("Max gap"),
                         .tooltip = tr("A piece that is further from the ground is listed as a problem, in metres"),
                         .initial = 0.1,
                         .min = 0.001};
    host.addNodeType({.name = groupType, .label = tr("Scatter Group"), .fields = {gap}});
    host.addCheck(findFloatingPieces);

    const auto make = [this](api::Editor& editor) { return makePanel(editor); };
    host.addPanel({.id = "scatter.panel", .title = tr("Scatter Panel"), .make = make});

    host.addTool({.id = "scatter.paint",
                  .menu = tr("Scatter"),
                  .text = tr("Paint Assets"),
                  .hint = tr("Drag: scatter   ·   Shift+drag: erase"),
                  .touch = [this](Level& level, const api::Touch& touch) { continueStroke(level, touch); },
                  .radius = [this] { return m_settings.radius; }});

    const auto fill = [this](api::Editor& editor) { fillSelection(editor); };
    host.addAction({.id = "scatter.fill", .menu = tr("Scatter"), .text = tr("Fill Selection"), .run = fill});
}

void ScatterPlugin::continueStroke(Level& level, const api::Touch& touch) {
    if (touch.index == 0) {
        m_stroke.emplace(level, m_settings);
    }

    if (touch.shift) {
        m_stroke->erase(vectorOf(touch.origin), vectorOf(touch.direction));
    } else {
        m_stroke->paint(vectorOf(touch.origin), vectorOf(touch.direction));
    }
}

void ScatterPlugin::fillSelection(api::Editor& editor) {
    const auto fill = [this](Level& level) { Scatterer(level, m_settings).fill(level.selection()); };
    const QString error = editor.edit(tr("Fill with Assets"), fill);
    if (!error.isEmpty()) {
        throw std::runtime_error(error.toStdString());
    }
}

void ScatterPlugin::setAssets(QListWidget& list, QStringList assets) {
    assets.removeAll({});
    assets.removeDuplicates();
    m_settings.assets = assets;

    list.clear();
    for (const QString& asset : assets) {
        list.addItem(QFileInfo(asset).baseName());
    }

    // An empty list shows a hint, which cannot be selected.
    if (assets.isEmpty()) {
        list.addItem(tr("Nothing to scatter yet. Choose an asset in the Assets panel, then Add Chosen."));
        list.item(0)->setFlags(Qt::NoItemFlags);
        list.item(0)->setForeground(QPalette().placeholderText());
    }
}

QGridLayout* ScatterPlugin::makeAssetList(api::Editor& editor) {
    auto* list = new QListWidget;
    list->setAccessibleName(tr("Assets to scatter"));
    list->setWordWrap(true);
    setAssets(*list, m_settings.assets);

    const auto addChosen = [this, list, &editor] {
        setAssets(*list, m_settings.assets + QStringList(editor.chosenAsset()));
    };
    const auto addFiles = [this, list, &editor] {
        const QStringList files = QFileDialog::getOpenFileNames(editor.window(), tr("Assets to Scatter"));
        setAssets(*list, m_settings.assets + files);
    };
    const auto removeCurrent = [this, list] {
        QStringList assets = m_settings.assets;
        if (const int row = list->currentRow(); row >= 0 && row < assets.size()) {
            assets.removeAt(row);
        }
        setAssets(*list, assets);
    };

    auto* grid = new QGridLayout;
    grid->addWidget(list, 0, 0, 4, 1);
    grid->addWidget(makeButton(tr("Add Chosen"), tr("Add what is chosen in the Assets panel"), addChosen), 0, 1);
    grid->addWidget(makeButton(tr("Add Files…"), tr("Add models or prefabs"), addFiles), 1, 1);
    grid->addWidget(makeButton(tr("Remove"), tr("Take the chosen asset off this list"), removeCurrent), 2, 1);
    return grid;
}

QGridLayout* ScatterPlugin::makeSettingsGrid(api::Editor& editor) {
    const std::array<NumberField, 8> fields{{{tr("Radius"), &ScatterSettings::radius, 0.05, 100, 2, " m"},
                                             {tr("Density"), &ScatterSettings::density, 0.01, 100, 2, " /m²"},
                                             {tr("Spacing"), &ScatterSettings::spacing, 0, 100, 2, " m"},
                                             {tr("Steepest"), &ScatterSettings::maxSlope, 0, 180, 0, "°"},
                                             {tr("Turn"), &ScatterSettings::turn, 0, 360, 0, "°"},
                                             {tr("Seed"), &ScatterSettings::seed, 0, 99999, 0, ""},
                                             {tr("Smallest"), &ScatterSettings::minSize, 0.01, 100, 2, " ×"},
                                             {tr("Largest"), &ScatterSettings::maxSize, 0.01, 100, 2, " ×"}}};
    auto* grid = new QGridLayout;
    grid->setSpacing(4);

    // Each row holds two fields, each after its label.
    int index = 0;
    for (const NumberField& field : fields) {
        QDoubleSpinBox* box = makeSpinBox(field, m_settings.*field.member);
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [this, member = field.member](double value) { m_settings.*member = value; });

        const int row = index / 2;
        const int column = index % 2 * 2;
        grid->addWidget(new QLabel(field.label), row, column);
        grid->addWidget(box, row, column + 1);
        ++index;
    }

    QPushButton* paint = makeButton(tr("Paint"), tr("Drag in a pane to scatter, and with Shift to erase"),
                                    [&editor] { editor.trigger("scatter.paint"); });
    QPushButton* fill = makeButton(tr("Fill Selection"), tr("Cover the selected objects"),
                                   [&editor] { editor.trigger("scatter.fill"); });
    const int buttonRow = grid->rowCount();
    grid->addWidget(paint, buttonRow, 0, 1, 2);
    grid->addWidget(fill, buttonRow, 2, 1, 2);
    return grid;
}

QWidget* ScatterPlugin::makePanel(api::Editor& editor) {
    QGridLayout* settings = makeSettingsGrid(editor);

    auto* panel = new QWidget;
    auto* row = new QHBoxLayout(panel);
    row->setSpacing(12);
    row->addLayout(makeAssetList(editor), 1);
    row->addLayout(settings);

    // In a tall dock, the fields would otherwise drift apart.
    constexpr int roomForMargins = 30;
    panel->setMaximumHeight(settings->sizeHint().height() + roomForMargins);
    return panel;
}

} // namespace scatter
