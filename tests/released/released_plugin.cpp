#include "tests/released/released_plugin.h"

#include "tests/released/expect.h"

#include <QAction>
#include <QApplication>
#include <QFile>
#include <QMainWindow>
#include <QMouseEvent>
#include <QTimer>

#include <cstdio>

namespace released {

namespace {

using namespace diorama::plugin;

constexpr const char* actionText = "Use the Released API";

void say(const QString& line) {
    std::puts(line.toUtf8().constData());
}

void useTypes(Level& level) {
    expect(level.types().contains("box") && level.types().contains("beacon"), "types");
    const QVariantMap last = level.describe("beacon").last().toMap();
    expect(last["key"] == "power" && last["label"] == "Power" && last["kind"] == "integer", "describe: names");
    expect(last["default"] == 3 && last["min"] == 1 && last["max"] == 9 && last.contains("choices"), "describe: range");
}

void useTree(Level& level) {
    const ObjectId group = level.add("node", {{"name", "Group"}}, {});
    const ObjectId box = level.add("box", {}, group);
    expect(level.children(group) == QList{box} && level.parent(box) == group, "children and parent");
    expect(level.type(box) == "box" && level.type("absent").isEmpty(), "type");

    level.set(group, "translation/1", 5);
    expect(level.get(group, "translation") == QVariantList{0, 5, 0}, "set and get");
    expect(isRefused([&] { level.set(box, "size", "huge"); }), "a refused set");
    expect(isNear(level.toWorld(box, {1, 0, 0}), {1, 5, 0}), "toWorld");
    expect(isNear(level.fromWorld(box, {1, 0, 0}), {1, -5, 0}), "fromWorld");

    level.select({box});
    expect(level.selection() == QList{box}, "select and selection");
    level.reparent(box, {});
    expect(level.children(group).isEmpty(), "reparent");
    level.remove(group);
    level.remove(box);
    expect(level.type(group).isEmpty(), "remove");
}

void useGeometry(Level& level) {
    const ObjectId paint = level.add("surface", {}, {});
    expect(level.resources().contains(paint), "resources");
    const ObjectId block =
        level.add("block", {{"translation", QVariantList{50, 0, 0}}, {"surfaces", QVariantList{paint}}}, {});
    expect(level.triangles(block).size() == 12, "triangles");

    const QList<QList<SolidFace>> pieces = level.solids(block);
    expect(pieces.size() == 1 && pieces[0].size() == 6, "solids");
    for (const SolidFace& face : pieces[0]) {
        expect(face.corners.size() == 4 && face.surface == paint, "solids: a face");
        expect(isNear({std::hypot(face.u[0], face.u[1], face.u[2]), std::hypot(face.v[0], face.v[1], face.v[2]), 0},
                      {1, 1, 0}),
               "solids: a texture repeats once a metre");
    }

    const std::optional<SurfacePoint> hit = level.cast({50, 9, 0}, {0, -1, 0}, {});
    expect(hit && hit->object == block && isNear(hit->position, {50, 0.5, 0}) && isNear(hit->normal, {0, 1, 0}),
           "cast");
    expect(!level.cast({50, 9, 0}, {0, -1, 0}, {block}), "cast: ignored");
}

void useFiles(Level& level) {
    level.exportFile("exported.glb");
    const QList<ObjectId> tops = level.importFile("exported.glb");
    expect(!tops.isEmpty() && level.children({}).contains(tops.first()), "exportFile and importFile");

    level.render("rendered.png", {"--size", "12x8"});
    expect(level.imageSize(level.add("image", {{"file", "rendered.png"}}, {})) == QSize(12, 8), "render and imageSize");
}

void useLevel(const QString& /*file*/, Level& level) {
    useTypes(level);
    useTree(level);
    useGeometry(level);
    useFiles(level);
    expect(!level.shouldStop(), "shouldStop");
    level.warn("all calls were made");
}

/// A file of this format has one line for each beacon, with its name.
Format beaconFormat() {
    const auto read = [](const QString& path, Level& level) {
        QFile file(path);
        expect(file.open(QIODevice::ReadOnly), "the path of the file to read");
        while (!file.atEnd()) {
            level.add("beacon", {{"name", QString(file.readLine().trimmed())}}, {});
        }
    };
    const auto write = [](const QString& /*file*/, const Level& level, const QList<ObjectId>& tops) {
        QByteArray lines;
        for (const ObjectId& top : tops) {
            lines += level.get(top, "name").toString().toUtf8() + '\n';
        }
        return lines;
    };
    return {"Beacons", ".beacons", read, write};
}

QList<Finding> checkBeacons(const Level& level) {
    QList<Finding> findings;
    for (const ObjectId& id : level.children({})) {
        if (level.type(id) == "beacon") {
            findings << Finding{id, "its power is " + level.get(id, "power").toString()};
        }
    }
    return findings;
}

void touch(Level& level, const Touch& where) {
    const auto& [x, y, z] = where.direction;
    expect(isNear({std::hypot(x, y, z), 0, 0}, {1, 0, 0}), "the direction of a touch");
    if (where.index == 0) {
        level.add("marker", {{"name", where.shift ? "Touched with Shift" : "Touched"}}, {});
    }
}

void shiftClickInAPane(const QMainWindow& window) {
    const QWidget* panes = window.centralWidget();
    const QPoint place(panes->width() / 3, panes->height() / 3);
    QWidget* pane = panes->childAt(place);
    for (const QEvent::Type type : {QEvent::MouseButtonPress, QEvent::MouseButtonRelease}) {
        const Qt::MouseButtons held = type == QEvent::MouseButtonPress ? Qt::LeftButton : Qt::NoButton;
        QMouseEvent event(type, pane->mapFrom(panes, place), panes->mapToGlobal(place), Qt::LeftButton, held,
                          Qt::ShiftModifier);
        QApplication::sendEvent(pane, &event);
    }
}

/// Saves two edits, and leaves a third unsaved.
void useEditor(Editor& editor) {
    say("edit: " + editor.edit("Add", [](Level& level) { level.add("box", {{"name", "Edited"}}, {}); }));
    say("failed edit: " + editor.edit("Fail", [](Level& level) {
        level.add("box", {{"name", "Taken back"}}, {});
        throw std::runtime_error("on purpose");
    }));
    say("chosen asset: " + editor.chosenAsset());

    editor.trigger("released.tool");
    shiftClickInAPane(dynamic_cast<QMainWindow&>(*editor.window()));
    editor.trigger("released.panel");
    editor.trigger("file.save");
    editor.edit("Add", [](Level& level) { level.add("sphere", {{"name", "Unsaved"}, {"radius", 2}}, {}); });
    QTimer::singleShot(0, [] { QCoreApplication::exit(0); });
}

/// Stands in for the designer: chooses the plugin's menu entry once the window shows a level.
void chooseActionWhenReady() {
    for (const QWidget* window : QApplication::topLevelWidgets()) {
        for (QAction* action : window->actions()) {
            if (action->text() == actionText && window->isVisible() && window->windowTitle().contains("edited")) {
                action->trigger();
                return;
            }
        }
    }
    QTimer::singleShot(50, chooseActionWhenReady);
}

} // namespace

} // namespace released

void ReleasedPlugin::load(diorama::plugin::Host& host) {
    using namespace released;
    expect(host.dataFolders().size() == 2 && host.dataFolders().last().endsWith("share/diorama"), "dataFolders");
    host.addNodeType({"beacon", "Beacon", {{"power", "Power", "How far it is seen.", 3, 1, 9}}});
    host.addFormat(beaconFormat());
    host.addCheck(checkBeacons);
    host.addScriptRunner(".calls", useLevel);

    host.addAction({"released.action", "Released", actionText, useEditor});
    host.addTool({"released.tool", "Released", "Touch", "Click to add a marker.", touch, [] { return 1.0; }});
    host.addPanel({"released.panel", "Released", [](Editor& editor) {
                       say("panel made");
                       return new QWidget(editor.window());
                   }});
    qAddPreRoutine(
        [] { QMetaObject::invokeMethod(QCoreApplication::instance(), chooseActionWhenReady, Qt::QueuedConnection); });
}
