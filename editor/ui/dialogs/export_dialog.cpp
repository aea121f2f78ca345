#include "editor/ui/dialogs/export_dialog.h"

#include "editor/tools/pane_frame.h"
#include "editor/ui/dialogs/export_job.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/widgets/controls.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QHBoxLayout>
#include <QPushButton>
#include <QSettings>

namespace diorama {

namespace {

/// What a pane shows, at another size. It keeps the pane's vertical extent, and lines grow with the picture.
Frame pictureOf(Viewport& viewport, const QSize& size, bool guides) {
    const ToolContext context = viewport.tools();
    Pane pane = context.pane;
    pane.pixelScale = std::max(1.0, pane.pixelScale * size.height() / std::max(pane.rect.height, 720));
    pane.rect = {0, 0, size.width(), size.height()};
    PaneFrameOptions options = viewport.frameOptions();
    options.editorGuides = guides;
    return buildPaneFrame({context.document, context.settings, pane}, options);
}

} // namespace

void exportImage(Workbench& workbench, const PaneArea& panes) {
    QSettings settings;
    settings.beginGroup("export");
    FormDialog dialog(&workbench.window, QObject::tr("Export Image"), QObject::tr("Export…"));

    QStringList titles;
    std::ranges::transform(panes.panes(), std::back_inserter(titles), &PaneWidget::title);
    const auto current = std::ranges::find(panes.panes(), &panes.current()) - panes.panes().begin();
    const QComboBox* pane = dialog.addChoice(QObject::tr("Pane"), titles, static_cast<int>(current));

    const NumberField::Format pixels{.min = 1, .max = maxPictureSize, .step = 8, .whole = true, .unit = "px"};
    const QSize last = settings.value("size").toSize();
    const QSize start = checkPictureSize(last.width(), last.height()) ? last : QSize(3840, 2160);
    NumberField* width = dialog.addNumber(QObject::tr("Width"), start.width(), pixels);
    NumberField* height = dialog.addNumber(QObject::tr("Height"), start.height(), pixels);
    QHBoxLayout* presets = rowOf({});
    for (const auto& [name, size] :
         {std::pair("HD", QSize(1920, 1080)), {"4K", {3840, 2160}}, {"8K", {8192, 4608}}, {"16K", {16384, 9216}}}) {
        QPushButton* button =
            textButton(name, QString("%1 × %2").arg(size.width()).arg(size.height()), [width, height, size = size] {
                width->setValue(size.width());
                height->setValue(size.height());
            });
        button->setAutoDefault(false);
        presets->addWidget(button);
    }
    dialog.addRow({}, presets);
    const QCheckBox* antialias =
        dialog.addCheck(QObject::tr("Smooth edges"), settings.value("antialias", true).toBool());
    const QCheckBox* transparent =
        dialog.addCheck(QObject::tr("Transparent background"), settings.value("transparent").toBool());
    const QCheckBox* guides = dialog.addCheck(QObject::tr("Grid and selection"), settings.value("guides").toBool());
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }

    const Path& scene = workbench.document.file();
    const Path suggestion =
        (scene.empty() ? toPath(QObject::tr("Untitled")) : scene.filename()).replace_extension(".png");
    const Path file = askWhereToSave(&workbench.window, QObject::tr("Export Image"), "pictures",
                                     QObject::tr("PNG images (*.png)"), suggestion, ".png");
    if (file.empty()) {
        return;
    }
    const QSize size(static_cast<int>(width->value()), static_cast<int>(height->value()));
    settings.setValue("size", size);
    settings.setValue("antialias", antialias->isChecked());
    settings.setValue("transparent", transparent->isChecked());
    settings.setValue("guides", guides->isChecked());
    Frame frame = pictureOf(panes.panes()[pane->currentIndex()]->viewport(), size, guides->isChecked());
    frame.transparent = transparent->isChecked();
    startExport(workbench, std::move(frame), {.samples = antialias->isChecked() ? 4 : 1}, file);
}

} // namespace diorama
