#include "scatter_plugin.h"

#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace scatter {

namespace {

namespace api = diorama::plugin;

QPushButton* button(const QString& text, const QString& tooltip, const std::function<void()>& run) {
    auto* made = new QPushButton(text);
    made->setToolTip(tooltip);
    QObject::connect(made, &QPushButton::clicked, made, run);
    return made;
}

} // namespace

void ScatterPlugin::load(api::Host& host) {
    host.addNodeType({groupType,
                      tr("Scatter Group"),
                      {{"gap", tr("Most gap"),
                        tr("A piece that is further from the ground is listed as a problem, in metres"), 0.1, 0.001}}});
    host.addCheck(findFloatingPieces);
    host.addPanel({"scatter.panel", tr("Scatter Panel"), [this](api::Editor& editor) { return makePanel(editor); }});
    const auto touch = [this](Level& level, const api::Touch& at) {
        if (at.index == 0) {
            m_stroke.emplace(level, m_recipe);
        }
        std::invoke(at.shift ? &Scatterer::erase : &Scatterer::paint, *m_stroke,
                    Vec3(at.origin[0], at.origin[1], at.origin[2]),
                    Vec3(at.direction[0], at.direction[1], at.direction[2]));
    };
    host.addTool({"scatter.paint", tr("Scatter"), tr("Paint Assets"), tr("Drag: scatter   ·   Shift+drag: erase"),
                  touch, [this] { return m_recipe.radius; }});
    host.addAction({"scatter.fill", tr("Scatter"), tr("Fill Selection"), [this](api::Editor& editor) {
                        if (const QString error = editor.edit(
                                tr("Fill with Assets"),
                                [this](Level& level) { Scatterer(level, m_recipe).fill(level.selection()); });
                            !error.isEmpty()) {
                            throw std::runtime_error(error.toStdString());
                        }
                    }});
}

QLayout* ScatterPlugin::makeAssetList(api::Editor& editor) {
    auto* list = new QListWidget;
    list->setAccessibleName(tr("Assets to scatter"));
    list->setWordWrap(true);
    const auto keep = [this, list](QStringList assets) {
        assets.removeAll({});
        assets.removeDuplicates();
        m_recipe.assets = assets;
        list->clear();
        for (const QString& asset : assets) {
            list->addItem(QFileInfo(asset).baseName());
        }
        if (assets.isEmpty()) {
            list->addItem(tr("Nothing to scatter yet. Choose an asset in the Assets panel, then Add Chosen."));
            list->item(0)->setFlags(Qt::NoItemFlags);
            list->item(0)->setForeground(QPalette().placeholderText());
        }
    };
    keep(m_recipe.assets);
    auto* grid = new QGridLayout;
    grid->addWidget(list, 0, 0, 4, 1);
    grid->addWidget(button(tr("Add Chosen"), tr("Add what is chosen in the Assets panel"),
                           [=, this, &editor] { keep(m_recipe.assets + QStringList(editor.chosenAsset())); }),
                    0, 1);
    grid->addWidget(button(tr("Add Files…"), tr("Add models or prefabs"),
                           [=, this, &editor] {
                               keep(m_recipe.assets +
                                    QFileDialog::getOpenFileNames(editor.window(), tr("Assets to Scatter")));
                           }),
                    1, 1);
    grid->addWidget(button(tr("Remove"), tr("Take the chosen asset off this list"),
                           [=, this] {
                               const int row = list->currentRow();
                               keep(row < 0 ? m_recipe.assets
                                            : m_recipe.assets.first(row) + m_recipe.assets.sliced(row + 1));
                           }),
                    2, 1);
    return grid;
}

QWidget* ScatterPlugin::makePanel(api::Editor& editor) {
    struct Number {
        QString label;
        double RepeatableOperation::* member;
        double least;
        double most;
        QString unit;
    };
    const std::array<Number, 8> numbers{{{tr("Radius"), &RepeatableOperation::radius, 0.05, 100, " m"},
                                         {tr("Density"), &RepeatableOperation::density, 0.01, 100, " /m²"},
                                         {tr("Spacing"), &RepeatableOperation::spacing, 0, 100, " m"},
                                         {tr("Steepest"), &RepeatableOperation::slope, 0, 180, "°"},
                                         {tr("Turn"), &RepeatableOperation::turn, 0, 360, "°"},
                                         {tr("Seed"), &RepeatableOperation::seed, 0, 99999, ""},
                                         {tr("Smallest"), &RepeatableOperation::minSize, 0.01, 100, " ×"},
                                         {tr("Largest"), &RepeatableOperation::maxSize, 0.01, 100, " ×"}}};
    auto* grid = new QGridLayout;
    int place = 0;
    for (const Number& number : numbers) {
        auto* field = new QDoubleSpinBox;
        field->setAccessibleName(number.label);
        field->setButtonSymbols(QAbstractSpinBox::NoButtons);
        field->setDecimals(number.most > 100 ? 0 : 2);
        field->setRange(number.least, number.most);
        field->setSuffix(number.unit);
        field->setValue(m_recipe.*number.member);
        connect(field, &QDoubleSpinBox::valueChanged, this,
                [this, member = number.member](double value) { m_recipe.*member = value; });
        grid->addWidget(new QLabel(number.label), place / 2, place % 2 * 2);
        grid->addWidget(field, place / 2, place % 2 * 2 + 1);
        ++place;
    }
    grid->addWidget(button(tr("Paint"), tr("Drag in a pane to scatter, and with Shift to erase"),
                           [&editor] { editor.trigger("scatter.paint"); }),
                    4, 0, 1, 2);
    grid->addWidget(
        button(tr("Fill Selection"), tr("Cover the selected objects"), [&editor] { editor.trigger("scatter.fill"); }),
        4, 2, 1, 2);
    auto* panel = new QWidget;
    auto* row = new QHBoxLayout(panel);
    row->setSpacing(12);
    grid->setSpacing(4);
    row->addLayout(makeAssetList(editor), 1);
    row->addLayout(grid);
    panel->setMaximumHeight(grid->sizeHint().height() + 30);
    return panel;
}

} // namespace scatter
