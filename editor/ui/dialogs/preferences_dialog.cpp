#include "editor/ui/dialogs/preferences_dialog.h"

#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/widgets/controls.h"

#include <QLineEdit>

namespace diorama {

void editPreferences(QWidget* parent, Preferences& preferences) {
    ToolSettings& tools = preferences.tools;

    // This makes the callback of a row, which writes the row's value to one preference.
    const auto setter = [&preferences]<class T>(T& value) {
        return [&preferences, &value](auto chosen) {
            value = static_cast<T>(chosen);
            preferences.markChanged();
        };
    };

    FormDialog dialog(parent, QObject::tr("Preferences"));
    dialog.addChoice(QObject::tr("Theme"), {QObject::tr("Dark"), QObject::tr("Light")},
                     static_cast<int>(preferences.theme), setter(preferences.theme));
    dialog.addCheck(QObject::tr("Smooth edges in panes"), preferences.antialias, setter(preferences.antialias));
    dialog.addNumber(QObject::tr("Texture memory"), preferences.textureBudget,
                     {.min = 16, .max = 65536, .step = 4, .unit = "MB"}, setter(preferences.textureBudget));

    dialog.addChoice(
        QObject::tr("Scrolling"),
        {QObject::tr("Wheel zooms, touchpad orbits"), QObject::tr("Always zooms"), QObject::tr("Always orbits")},
        static_cast<int>(preferences.scroll), setter(preferences.scroll));
    dialog.addNumber(QObject::tr("Flying speed"), tools.flySpeed, {.min = 0.1, .max = 1000, .step = 0.1, .unit = "m/s"},
                     setter(tools.flySpeed));
    dialog.addNumber(QObject::tr("Turn per pixel"), tools.turnSpeed,
                     {.min = 0.01, .max = 5, .step = 0.002, .unit = "°"}, setter(tools.turnSpeed));
    dialog.addCheck(QObject::tr("Invert looking up and down"), tools.invertLook, setter(tools.invertLook));

    dialog.addNumber(QObject::tr("Grid step"), tools.gridStep, {.min = minGridStep, .max = maxGridStep, .unit = "m"},
                     setter(tools.gridStep));
    dialog.addNumber(QObject::tr("Angle step"), tools.angleStep, {.min = 0.01, .max = 180, .step = 0.25, .unit = "°"},
                     setter(tools.angleStep));
    dialog.addNumber(QObject::tr("Scale step"), tools.scaleStep, {.min = 0.001, .max = 10, .step = 0.005},
                     setter(tools.scaleStep));

    addGameCommandRow(dialog, preferences);

    dialog.exec();
    preferences.save();
}

void addGameCommandRow(FormDialog& dialog, Preferences& preferences) {
    auto* command = new QLineEdit(preferences.gameCommand);
    command->setAccessibleName(QObject::tr("Game command"));
    command->setPlaceholderText("my-game --level %f");
    QObject::connect(command, &QLineEdit::textChanged,
                     [&preferences](const QString& text) { preferences.gameCommand = text; });

    dialog.addRow(QObject::tr("Game command"), command);
    dialog.addRow({}, noteLabel(QObject::tr("%f stands for the exported file.")));
}

} // namespace diorama
