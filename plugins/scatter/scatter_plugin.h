#pragma once

#include "scatterer.h"

#include <QLayout>
#include <QObject>

namespace scatter {

class ScatterPlugin final : public QObject, public diorama::plugin::Plugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.diorama.Plugin" FILE "scatter.json")
    Q_INTERFACES(diorama::plugin::Plugin)

public:
    void load(diorama::plugin::Host& host) override;

private:
    QWidget* makePanel(diorama::plugin::Editor& editor);
    QLayout* makeAssetList(diorama::plugin::Editor& editor);

    RepeatableOperation m_recipe;
    std::optional<Scatterer> m_stroke;
};

} // namespace scatter
