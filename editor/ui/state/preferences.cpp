#include "editor/ui/state/preferences.h"

#include <QSettings>

namespace diorama {

namespace {

/// Calls `visit` with the key, the variable, the minimum and the maximum of each saved number. Flags and enumerators
/// are saved as numbers too, so a new enumerator must raise its maximum here.
template <class Self, class Visit>
void forEachValue(Self& preferences, Visit visit) {
    auto& tools = preferences.tools;
    visit("theme", preferences.theme, 0, 1);
    visit("scroll", preferences.scroll, 0, 2);
    visit("antialias", preferences.antialias, 0, 1);
    visit("textureBudget", preferences.textureBudget, 16, 65536);

    visit("localSpace", tools.localSpace, 0, 1);
    visit("pivot", tools.pivot, 0, 2);
    visit("snap", tools.snap, 0, 1);
    visit("snapTarget", tools.snapTarget, 0, 2);
    visit("gridStep", tools.gridStep, minGridStep, maxGridStep);
    visit("angleStep", tools.angleStep, 0.01, 180);
    visit("scaleStep", tools.scaleStep, 0.001, 10);
    visit("marquee", tools.marquee, 0, 1);

    visit("flySpeed", tools.flySpeed, 0.1, 1000);
    visit("turnSpeed", tools.turnSpeed, 0.01, 5);
    visit("invertLook", tools.invertLook, 0, 1);
    visit("wall", tools.wall, 0.01, 1000);
}

/// The result is unset if the value is missing or out of range.
std::optional<double> savedNumber(const QSettings& settings, const QString& key, double min, double max) {
    bool isNumber = false;
    const double saved = settings.value(key).toDouble(&isNumber);
    if (isNumber && saved >= min && saved <= max) {
        return saved;
    }
    return std::nullopt;
}

} // namespace

Preferences::Preferences() {
    QSettings settings;
    settings.beginGroup("preferences");

    forEachValue(*this, [&]<class T>(const char* key, T& value, double min, double max) {
        if (const std::optional<double> saved = savedNumber(settings, key, min, max)) {
            value = static_cast<T>(*saved);
        }
    });

    gameCommand = settings.value("gameCommand").toString();
}

void Preferences::save() const {
    QSettings settings;
    settings.beginGroup("preferences");
    settings.setValue("gameCommand", gameCommand);
    forEachValue(*this, [&](const char* key, auto value, double, double) {
        settings.setValue(key, static_cast<double>(value));
    });
}

void Preferences::loadOptionsOf(const Toolbox& toolbox) {
    QSettings settings;
    settings.beginGroup("preferences");

    // The settings that tools share were read at the start, and may have changed since, so they are read into a copy.
    ToolSettings ignored = tools;
    for (Tool* tool : toolbox.tools()) {
        for (const ToolOption& option : tool->options(ignored)) {
            if (const std::optional<double> saved = savedNumber(settings, option.key, option.min, option.max)) {
                option.set(*saved);
            }
        }
    }
}

void Preferences::saveOptionsOf(const Toolbox& toolbox) {
    QSettings settings;
    settings.beginGroup("preferences");
    for (Tool* tool : toolbox.tools()) {
        for (const ToolOption& option : tool->options(tools)) {
            settings.setValue(option.key, option.get());
        }
    }
}

} // namespace diorama
