#include "editor/operations/rooms/cutters.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "engine/geometry/solids/extrusion.h"
#include "engine/geometry/solids/roof.h"

#include <QCheckBox>
#include <QLabel>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// Says why the first of some solids or rooms that has no shape has none. It is empty if they all have one.
QString shapeProblemOf(const Scene& scene, std::span<const Id> ids) {
    for (const Spatial* object : findAll<Spatial>(scene, ids)) {
        const auto* solid = dynamic_cast<const Solid*>(object->drawn());
        if (const Result<> shape = solid ? solid->check() : Result<>(); !shape) {
            return QObject::tr("“%1” is not drawn: %2.").arg(displayName(*object), toQString(shape.error().message));
        }
    }
    return {};
}

void addRowsAfterProblem(QVBoxLayout& column, const SectionContext& context) {
    addShapeProblemNote(column, context);
    addGeneratedRows(column, context);
}

void addCutterSection(QVBoxLayout& column, const SectionContext& context) {
    Document& document = context.level.document();
    const auto solids = [&document, ids = context.objects] { return findAll<Solid>(document.scene(), ids); };

    auto* cuts = new QCheckBox(QObject::tr("Is a hole"));
    cuts->setAccessibleName(QObject::tr("Cuts"));
    cuts->setToolTip(QObject::tr("A cutter is not drawn. It cuts a hole in every room that it reaches into"));
    QObject::connect(cuts, &QCheckBox::clicked, cuts, [solids, &document](bool on) {
        document.apply(on ? makeCutters(document, solids()) : makeSolids(solids()));
    });
    column.addWidget(labelledRow(QObject::tr("Cuts"), cuts));

    QWidget* scope = scopeRow(context.level, context.objects, ScopeUse::Cutting);
    column.addWidget(scope);
    keepCurrent(context.level, cuts, [solids, cuts, scope] {
        const bool allCut = std::ranges::all_of(solids(), &Solid::cuts);
        cuts->setChecked(allCut);
        scope->setHidden(!allCut);
    });
}

bool canCut(const Object& solid) {
    return dynamic_cast<const Roof*>(&solid) == nullptr;
}

[[maybe_unused]] const bool solidSectionsRegistered =
    registerSection(Roof::staticType(), {.key = "roof", .fill = addRowsAfterProblem}) &&
    registerSection(Extrusion::staticType(), {.key = "extrusion", .fill = addRowsAfterProblem}) &&
    registerSection(Solid::solidType(), {.key = "cutter",
                                         .title = [] { return QObject::tr("Cutter"); },
                                         .rank = section_rank::properties + 10,
                                         .appliesTo = canCut,
                                         .fill = addCutterSection});

} // namespace

bool isNoCutter(const Object& object) {
    return !isCutter(object);
}

void addShapeProblemNote(QVBoxLayout& column, const SectionContext& context) {
    QLabel* note = plainLabel();
    note->setWordWrap(true);
    column.addWidget(note);

    keepCurrent(context.level, note, [note, &level = context.level, ids = context.objects] {
        note->setText(shapeProblemOf(level.scene(), ids));
        note->setHidden(note->text().isEmpty());
    });
}

} // namespace diorama
