#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/export/export_dialog.h"
#include "editor/ui/export/level_exporter.h"
#include "editor/ui/files/file_session.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/widgets/controls.h"
#include "engine/format/formats.h"

#include <QFileInfo>
#include <QMenu>

namespace diorama {

namespace {

/// Gives a file dialog's filter for all that can be opened, which includes the formats that plugins read.
QString readableFilesFilter() {
    QString patterns = "*.diorama";
    for (const std::string_view extension : modelExtensions()) {
        patterns += " *" + toQString(extension);
    }
    for (const ExtraFormat& format : extraFormats()) {
        if (format.read) {
            patterns += " *" + toQString(format.extension);
        }
    }
    return QObject::tr("Levels and models (%1);;Diorama levels (*.diorama)").arg(patterns);
}

void fillRecentMenu(QMenu& menu, FileSession& session) {
    constexpr int maxFolderWidth = 320;
    menu.clear();
    for (const QString& file : FileSession::recentFiles()) {
        const QFileInfo info(file);
        const QString folder = menu.fontMetrics().elidedText(info.path(), Qt::ElideMiddle, maxFolderWidth);
        menu.addAction(literalCaption(info.fileName() + "  —  " + folder), &session,
                       [&session, file] { session.open(toPath(file)); });
    }

    const bool hasFiles = !menu.isEmpty();
    menu.addSeparator();
    menu.addAction(QObject::tr("Clear List"), &FileSession::clearRecentFiles)->setEnabled(hasFiles);
}

} // namespace

void addFileActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, FileSession& session, Messages& messages) {
    Document& document = level.document();
    QWidget& window = actions.window();

    actions.add(menu, {"file.new", QObject::tr("&New"), "Ctrl+N", "new"}, [&] { session.startNew(); });
    actions.add(menu, {"file.open", QObject::tr("&Open…"), "Ctrl+O", "open"}, [&] {
        for (const Path& file : askForFiles(&window, QObject::tr("Open"), "scenes", readableFilesFilter(), false)) {
            session.open(file);
        }
    });
    QMenu* recent = menu->addMenu(QObject::tr("Open &Recent"));
    QObject::connect(recent, &QMenu::aboutToShow, &session, [recent, &session] { fillRecentMenu(*recent, session); });

    menu->addSeparator();
    actions.add(menu, {"file.save", QObject::tr("&Save"), "Ctrl+S", "save"}, [&] { session.save(); });
    actions.add(menu, {"file.saveAs", QObject::tr("Save &As…"), "Ctrl+Shift+S"}, [&] { session.saveAs(); });
    actions.add(menu, {"file.history", QObject::tr("&History…")},
                [&] { showSaveHistory(&window, document, session.history(), messages); });
    actions.add(menu, {"file.recover", QObject::tr("Reco&ver Unsaved Work…")}, [&] {
        if (session.autosave().leftovers().empty()) {
            messages.note(QObject::tr("There is no work to recover."));
        }
        session.offerRecovery();
    });

    menu->addSeparator();
    actions.add(menu, {"file.missing", QObject::tr("&Missing Files…")}, [&] { showMissingFiles(&window, document); });
    actions.add(menu, {"file.badRecords", QObject::tr("&Bad Records…")}, [&] { showBadRecords(&window, document); });
    actions.add(menu, {"file.pack", QObject::tr("Pac&k…")}, [&] { packIntoFolder(&window, document, messages); });
    const auto hasConflicts = [&document] { return document.scene().root().conflicts != nullptr; };
    actions.add(menu, {.id = "file.conflicts", .text = QObject::tr("Merge Con&flicts…"), .enabled = hasConflicts},
                [&] { showMergeConflicts(actions, level); });

    menu->addSeparator();
    actions.add(menu, {"file.import", QObject::tr("&Import Models…"), "Ctrl+I", "import"}, [&] {
        session.importWithOptions(
            askForFiles(&window, QObject::tr("Import Models"), "models", readableFilesFilter(), true));
    });
}

void addExportActions(QMenu* menu, ActionRegistry& actions, const Document& document, LevelExporter& levels,
                      ExportDialog& pictures) {
    actions.add(menu, {"file.exportLevel", QObject::tr("Export &Level…"), "Shift+F6"},
                [&levels] { levels.exportLevel(); });
    actions.add(
        menu,
        {.id = "file.exportSelection", .text = QObject::tr("Export Selec&tion…"), .enabled = hasSelection(document)},
        [&levels] { levels.exportSelection(); });
    actions.add(menu, {"file.exportLevelAgain", QObject::tr("E&xport Level Again"), "F6"},
                [&levels] { levels.exportAgain(); });
    actions.add(menu, {"file.play", QObject::tr("Export and &Play"), "F5"}, [&levels] { levels.exportAndPlay(); });

    menu->addSeparator();
    QObject::connect(&pictures, &ExportDialog::repeatableChanged, &actions, &ActionRegistry::refresh);
    actions.add(menu, {"file.exportImage", QObject::tr("&Export Image…"), "Ctrl+E", "image"},
                [&pictures] { pictures.present(); });
    actions.add(menu, {"file.exportPlans", QObject::tr("Export Plans…"), "Ctrl+P"},
                [&pictures] { pictures.presentStoreyPlans(); });
    actions.add(menu,
                {.id = "file.exportAgain",
                 .text = QObject::tr("Export Image A&gain"),
                 .shortcuts = "Ctrl+Shift+E",
                 .enabled = [&pictures] { return pictures.canRepeat(); }},
                [&pictures] { pictures.repeat(); });
    actions.add(menu, {"file.copyImage", QObject::tr("&Copy Image"), "Ctrl+Shift+C"}, [&pictures] { pictures.copy(); });
}

} // namespace diorama
