#include "editor/document/number_text.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"

#include <QDialog>
#include <QLabel>

namespace diorama {

namespace {

/// What the models hold together.
struct ImportTotals {
    Box bounds;
    std::size_t objects = 0;
    std::size_t triangles = 0;
    Warnings warnings;
};

ImportTotals importTotalsOf(std::span<const OpenedFile> models) {
    ImportTotals totals;
    for (const OpenedFile& model : models) {
        totals.bounds.grow(model.scene.root().worldBound().box());
        totals.objects += model.scene.spatialCount();
        walk(model.scene.root(), [&](const Spatial& spatial) {
            if (const Geometry* geometry = spatial.drawn()) {
                totals.triangles += geometry->data()->triangleCount();
            }
        });
        totals.warnings.insert(totals.warnings.end(), model.warnings.begin(), model.warnings.end());
    }
    return totals;
}

QString importedSizeInWords(const Box& bounds, const ModelOptions& options) {
    const Vec3 sides = bounds.isEmpty() ? Vec3(0) : bounds.transformed(options.transform().affine()).size();
    return QObject::tr("%1 m wide, %2 m high, %3 m deep")
        .arg(formatNumber(sides.x, 2), formatNumber(sides.y, 2), formatNumber(sides.z, 2));
}

} // namespace

std::optional<ModelOptions> askAboutImport(QWidget* parent, const QString& name, std::span<const OpenedFile> models) {
    const ImportTotals totals = importTotalsOf(models);
    ModelOptions options;
    FormDialog dialog(parent, QObject::tr("Import %1").arg(name), QObject::tr("Import"));

    QLabel* size = plainLabel();
    size->setObjectName("importSize");
    const auto showSize = [&] { size->setText(importedSizeInWords(totals.bounds, options)); };

    QStringList units;
    for (const LengthUnit& unit : lengthUnits) {
        units << toQString(unit.name);
    }
    units.front() = QObject::tr("As the file says, or metres");
    dialog.addChoice(QObject::tr("Unit"), units, 0, [&](int chosen) {
        options.metresPerUnit = lengthUnits[chosen].metres;
        showSize();
    });

    const QStringList upAxes{QObject::tr("As the file says, or Y"), QObject::tr("Z")};
    dialog.addChoice(QObject::tr("Up axis"), upAxes, 0, [&](int chosen) {
        options.zUp = chosen == 1;
        showSize();
    });

    dialog.addRow(QObject::tr("Size"), size);
    const QString triangles = countInWords(totals.triangles, QObject::tr("1 triangle"), QObject::tr("%L1 triangles"));
    dialog.addRow(QObject::tr("Objects"), plainLabel(QObject::tr("%L1, with %2").arg(totals.objects).arg(triangles)));

    if (totals.warnings.empty()) {
        dialog.addWide(noteLabel(QObject::tr("Nothing was dropped, and no file is missing.")));
    } else {
        dialog.addWide(noteLabel(QObject::tr("Dropped or missing:")));
        dialog.addWide(sentenceList(totals.warnings, QObject::tr("Dropped or missing")));
        dialog.resize(560, 360);
    }

    showSize();
    if (dialog.exec() != QDialog::Accepted) {
        return std::nullopt;
    }
    return options;
}

} // namespace diorama
