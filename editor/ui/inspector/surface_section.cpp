#include "editor/document/number_text.h"
#include "editor/operations/prefab_edits.h"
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

/// Only this many parts get a row.
constexpr std::size_t maxSlots = 32;

/// The surface that one part of some geometries has, or all their parts if `part` is unset. The id is none if they have
/// no surface. The result is unset if they differ, or if no geometry has that part.
std::optional<Id> commonSurfaceOf(const Scene& scene, std::span<const Id> geometries, std::optional<std::size_t> part) {
    std::optional<Id> common;
    for (const Geometry* geometry : findAll<Geometry>(scene, geometries)) {
        const std::size_t count = surfaceSlotCountOf(*geometry);
        const std::size_t first = part.value_or(0);
        std::size_t end = part ? std::min(count, *part + 1) : count;

        // The one slot of a block stands for all its faces.
        if (const auto* solid = dynamic_cast<const Solid*>(geometry); solid && solid->isParametric() && first == 0) {
            end = solid->partCount();
        }

        for (std::size_t i = first; i < end; ++i) {
            const Surface* surface = geometry->surfaceOf(i);
            const Id own = surface ? surface->id : Id();
            if (common && *common != own) {
                return std::nullopt;
            }
            common = own;
        }
    }
    return common;
}

void fillSurfaceMenu(QMenu& menu, Document& document, const SurfaceSlot& slot) {
    const auto assignNewSurface = [&document, slot] { document.apply(slot.assignment(newSurface(document.scene()))); };

    menu.clear();
    menu.addAction(QObject::tr("New Surface"), assignNewSurface);
    menu.addAction(slot.noneText, [slot, &document] { document.apply(slot.assignment({})); });
    menu.addSeparator();
    for (const Surface* surface : surfacesOf(document.scene())) {
        menu.addAction(literalCaption(distinctName(document.scene(), *surface)),
                       [slot, &document, id = surface->id] { document.apply(slot.assignment({id})); });
    }
}

void addSurfaceSlots(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const std::vector<Id>& geometries = context.objects;

    // The parts of a brush are its faces, which have a section of their own.
    if (!findAll<Brush>(level.scene(), geometries).empty()) {
        column.addWidget(surfaceSlotRow(level, geometries, std::nullopt, QObject::tr("All faces")));
        return;
    }

    std::size_t partCount = 1;
    for (const Geometry* geometry : findAll<Geometry>(level.scene(), geometries)) {
        partCount = std::max(partCount, surfaceSlotCountOf(*geometry));
    }

    for (std::size_t part = 0; part < std::min(partCount, maxSlots); ++part) {
        const QString label = partCount == 1 ? QObject::tr("Surface") : QObject::tr("Part %1").arg(part + 1);
        column.addWidget(surfaceSlotRow(level, geometries, part, label));
    }
    if (partCount > maxSlots) {
        column.addWidget(noteLabel(
            countInWords(partCount - maxSlots, QObject::tr("For the other part, drag a surface onto it in a pane."),
                         QObject::tr("For the other %L1 parts, drag a surface onto them in a pane."))));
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
    const auto current = [=, &level] { return commonSurfaceOf(level.scene(), geometries, part); };
    const auto assignment = [=, &level](const SurfaceOffer& surface) {
        return assignSurface(level.scene(), findAll<Geometry>(level.scene(), geometries), surface, part);
    };
    return surfaceSlotRow(level, {label, current, assignment});
}

QWidget* surfaceSlotRow(OpenLevel& level, const SurfaceSlot& slot) {
    Document& document = level.document();
    auto* menu = new QMenu;
    QToolButton* choice =
        menuButton(menu, QObject::tr("Choose a surface, or drag one from the library onto the object"));
    menu->setParent(choice, menu->windowFlags());
    choice->setObjectName("slot");
    choice->setAccessibleDescription(slot.label);
    choice->setIcon(themedIcon("surface"));
    choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [=, &document] { fillSurfaceMenu(*menu, document, slot); });

    QToolButton* edit = iconButton("edit", QObject::tr("Edit this surface"),
                                   [=, &level] { level.chooseSurface(slot.current().value_or(Id())); });

    QWidget* row = labelledRow(slot.label, choice, edit);
    keepCurrent(level, row, [=, &document] {
        const std::optional<Id> id = slot.current();
        const Surface* surface = document.scene().find<Surface>(id.value_or(Id()));
        if (surface) {
            choice->setText(literalCaption(distinctName(document.scene(), *surface)));
        } else if (id) {
            choice->setText(slot.noneText);
        } else {
            choice->setText(QObject::tr("Mixed"));
        }
        edit->setHidden(surface == nullptr);
    });
    return row;
}

} // namespace diorama
