#include "editor/operations/surface_edits.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/geometry/solids/brush.h"

#include <QMenu>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

constexpr std::size_t maxSlots = 32;

/// Nothing if the geometries that have the part differ.
std::optional<Id> surfaceOn(const Scene& scene, std::span<const Id> geometries, std::optional<std::size_t> part) {
    std::optional<Id> shared;
    for (const Geometry* geometry : findAll<Geometry>(scene, geometries)) {
        const std::size_t count = geometry->data()->parts.size();
        for (std::size_t i = part.value_or(0); i < std::min(count, part.value_or(count) + 1); ++i) {
            if (const Id own = geometry->surfaceOf(i) ? geometry->surfaceOf(i)->id : Id();
                std::exchange(shared, own).value_or(own) != own) {
                return std::nullopt;
            }
        }
    }
    return shared;
}

void fillMenu(QMenu& menu, Document& document, const std::vector<Id>& geometries, std::optional<std::size_t> part) {
    const auto assigning = [&document, geometries, part](Id surface) {
        return assignSurface(findAll<Geometry>(document.scene(), geometries), surface, part);
    };
    menu.clear();
    menu.addAction(QObject::tr("New Surface"), [=, &document] {
        const Id id = Id::random();
        Operation operation = addSurface(document.scene(), id);
        if (Result<Operation> assigned = assigning(id)) {
            append(operation.command, std::move(assigned->command));
        }
        document.apply(std::move(operation));
    });
    menu.addAction(QObject::tr("None"), [=, &document] { document.apply(assigning({})); });
    menu.addSeparator();
    for (const Surface* surface : surfacesOf(document.scene())) {
        menu.addAction(literalCaption(displayName(*surface)),
                       [=, &document, id = surface->id] { document.apply(assigning(id)); });
    }
}

void addSurfaceSlots(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const std::vector<Id>& geometries = context.objects;
    if (!findAll<Brush>(level.scene(), geometries).empty()) {
        column.addWidget(surfaceSlotRow(level, geometries, std::nullopt, QObject::tr("All faces")));
        return;
    }
    std::size_t parts = 1;
    for (const Geometry* geometry : findAll<Geometry>(level.scene(), geometries)) {
        parts = std::max(parts, geometry->data()->parts.size());
    }
    for (std::size_t part = 0; part < std::min(parts, maxSlots); ++part) {
        column.addWidget(surfaceSlotRow(level, geometries, part,
                                        parts == 1 ? QObject::tr("Surface") : QObject::tr("Part %1").arg(part + 1)));
    }
    if (parts > maxSlots) {
        column.addWidget(noteLabel(
            QObject::tr("For the other %1 parts, drag a surface onto them in a pane.").arg(parts - maxSlots)));
    }
}

[[maybe_unused]] const bool surfaceSectionRegistered =
    registerSection(Geometry::baseType(), {.key = "surface",
                                           .title = [] { return QObject::tr("Surface"); },
                                           .rank = section_rank::surface,
                                           .fill = addSurfaceSlots});

} // namespace

QWidget* surfaceSlotRow(OpenLevel& level, const std::vector<Id>& geometries, std::optional<std::size_t> part,
                        const QString& label) {
    Document& document = level.document();
    auto* menu = new QMenu;
    QToolButton* choice =
        menuButton(menu, QObject::tr("Choose a surface, or drag one from the library onto the object"));
    menu->setParent(choice, menu->windowFlags());
    choice->setObjectName("slot");
    choice->setIcon(themedIcon("surface"));
    choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [=, &document] { fillMenu(*menu, document, geometries, part); });
    QToolButton* edit = iconButton("edit", QObject::tr("Edit this surface"), [=, &level] {
        level.chooseSurface(surfaceOn(level.scene(), geometries, part).value_or(Id()));
    });
    QWidget* row = labelledRow(label, choice, edit);
    keepCurrent(level, row, [=, &document] {
        const std::optional<Id> id = surfaceOn(document.scene(), geometries, part);
        const Surface* surface = document.scene().find<Surface>(id.value_or(Id()));
        const QString absent = id ? QObject::tr("None") : QObject::tr("Mixed");
        choice->setText(surface ? literalCaption(displayName(*surface)) : absent);

        edit->setHidden(surface == nullptr);
    });
    return row;
}

} // namespace diorama
