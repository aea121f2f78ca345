#include "editor/document/number_text.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"

#include <QDialog>
#include <QLabel>

namespace diorama {

std::optional<ModelOptions> askAboutImport(QWidget* parent, const QString& name, std::span<const OpenedFile> models) {
    Box bounds;
    std::size_t objects = 0;
    std::size_t triangles = 0;
    Warnings report;
    for (const OpenedFile& model : models) {
        bounds.grow(model.scene.root().worldBound().box());
        objects += model.scene.spatialCount();
        walk(model.scene.root(), [&](const Spatial& spatial) {
            triangles += spatial.asGeometry() ? spatial.asGeometry()->data()->triangleCount() : 0;
        });
        report.insert(report.end(), model.warnings.begin(), model.warnings.end());
    }

    ModelOptions options;
    FormDialog dialog(parent, QObject::tr("Import %1").arg(name), QObject::tr("Import"));
    QLabel* size = plainLabel();
    size->setObjectName("importSize");
    const auto showSize = [&] {
        const Vec3 sides = bounds.isEmpty() ? Vec3(0) : bounds.transformed(options.transform().affine()).size();
        size->setText(QObject::tr("%1 m wide, %2 m high, %3 m deep")
                          .arg(formatNumber(sides.x, 2), formatNumber(sides.y, 2), formatNumber(sides.z, 2)));
    };
    QStringList units;
    std::ranges::transform(lengthUnits, std::back_inserter(units),
                           [](const LengthUnit& unit) { return toQString(unit.name); });
    units.front() = QObject::tr("As the file says, or metres");
    dialog.addChoice(QObject::tr("Unit"), units, 0, [&](int chosen) {
        options.metresPerUnit = lengthUnits[chosen].metres;
        showSize();
    });
    dialog.addChoice(QObject::tr("Up axis"), {QObject::tr("As the file says, or Y"), QObject::tr("Z")}, 0,
                     [&](int chosen) {
                         options.zUp = chosen == 1;
                         showSize();
                     });
    dialog.addRow(QObject::tr("Size"), size);
    dialog.addRow(QObject::tr("Objects"),
                  plainLabel(QObject::tr("%L1, with %L2 triangles").arg(objects).arg(triangles)));
    dialog.addWide(noteLabel(report.empty() ? QObject::tr("Nothing was dropped, and no file is missing.")
                                            : QObject::tr("Dropped or missing:")));
    if (!report.empty()) {
        dialog.addWide(sentenceList(report, QObject::tr("Dropped or missing")));
        dialog.resize(560, 360);
    }
    showSize();
    return dialog.exec() == QDialog::Accepted ? std::optional(options) : std::nullopt;
}

} // namespace diorama
