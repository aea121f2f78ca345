#include "editor/operations/texturing/texture_lock.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "engine/geometry/solids/room.h"

#include <QCheckBox>

namespace diorama {

namespace {

/// The solids that some objects draw. That of a room is its shell.
std::vector<const Solid*> solidsDrawnBy(const Scene& scene, std::span<const Id> objects) {
    std::vector<const Solid*> solids;
    for (const Spatial* object : findAll<Spatial>(scene, objects)) {
        if (const auto* solid = dynamic_cast<const Solid*>(object->drawn())) {
            solids.push_back(solid);
        }
    }
    return solids;
}

QWidget* textureLockRow(OpenLevel& level, const std::vector<Id>& objects) {
    Document& document = level.document();
    auto* lock = new QCheckBox(QObject::tr("Textures move with it"));
    lock->setToolTip(QObject::tr("Without this, textures stay aligned with the world, and so with the neighbours"));

    QObject::connect(lock, &QCheckBox::clicked, lock, [=, &document](bool on) {
        document.apply(setTextureLock(solidsDrawnBy(document.scene(), objects), on));
    });
    keepCurrent(level, lock, [=, &document] {
        const auto isLocked = [](const Solid* solid) { return solid->textureLock.has_value(); };
        lock->setChecked(std::ranges::all_of(solidsDrawnBy(document.scene(), objects), isLocked));
    });
    return labelledRow(QObject::tr("Lock"), lock);
}

/// The row shows only while one of the objects has vertex colours.
QWidget* vertexColorsRow(OpenLevel& level, const std::vector<Id>& objects) {
    Document& document = level.document();
    auto* shown = new QCheckBox(QObject::tr("Vertex colours"));
    shown->setToolTip(QObject::tr("Without this, the painted colours are kept, but neither drawn nor exported"));
    QObject::connect(shown, &QCheckBox::clicked, shown, [=, &document](bool on) {
        document.apply(Operation{QObject::tr("Switch Vertex Colours"), setOnAll(objects, "vertexColors/enabled", on)});
    });

    QWidget* row = labelledRow(QObject::tr("Show"), shown);
    keepCurrent(level, row, [=, &document] {
        const std::vector<const Solid*> solids = solidsDrawnBy(document.scene(), objects);
        shown->setChecked(std::ranges::all_of(solids, [](const Solid* solid) { return solid->vertexColors.enabled; }));
        if (std::ranges::all_of(solids, [](const Solid* solid) { return solid->vertexColors.points.empty(); })) {
            row->hide();
        } else if (row->parentWidget()) {
            row->show();
        }
    });
    return row;
}

void addTextureRows(QVBoxLayout& column, const SectionContext& context) {
    column.addWidget(textureLockRow(context.level, context.objects));
    column.addWidget(vertexColorsRow(context.level, context.objects));
}

bool registerTextureSection(const Type& type) {
    return registerSection(type, {.key = "texturing",
                                  .title = [] { return QObject::tr("Texturing"); },
                                  .rank = section_rank::faces,
                                  .appliesTo = isNoCutter,
                                  .fill = addTextureRows});
}

[[maybe_unused]] const bool textureSectionsRegistered =
    registerTextureSection(Solid::solidType()) && registerTextureSection(Room::staticType());

} // namespace

} // namespace diorama
