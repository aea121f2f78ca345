#pragma once

#include "scatterer.h"

#include <QObject>

class QGridLayout;
class QListWidget;

namespace scatter {

/// Adds a tool that paints assets onto the ground, a command that fills the selection with them, a panel of their
/// settings, and a check for pieces that have lost their ground.
class ScatterPlugin final : public QObject, public diorama::plugin::Plugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.diorama.Plugin" FILE "scatter.json")
    Q_INTERFACES(diorama::plugin::Plugin)

public:
    void load(diorama::plugin::Host& host) override;

private:
    void continueStroke(Level& level, const diorama::plugin::Touch& touch);
    void fillSelection(diorama::plugin::Editor& editor);

    /// Makes these the assets to scatter, and shows them in the list.
    void setAssets(QListWidget& list, QStringList assets);
    QGridLayout* makeAssetList(diorama::plugin::Editor& editor);
    QGridLayout* makeSettingsGrid(diorama::plugin::Editor& editor);
    QWidget* makePanel(diorama::plugin::Editor& editor);

    ScatterSettings m_settings;
    /// It refers to the level of its stroke, so it may be used only until that stroke ends.
    std::optional<Scatterer> m_stroke;
};

} // namespace scatter
