#include "editor/ui/dialogs/lost_override_dialog.h"

#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/widgets/controls.h"
#include "engine/scene/lost_overrides.h"

namespace diorama {

namespace {

std::optional<LostOverride> findLostOverride(const Scene& scene, Id prefab, const std::string& part) {
    const auto* owner = scene.find<Prefab>(prefab);
    if (!owner) {
        return std::nullopt;
    }

    for (LostOverride& lost : lostOverridesOf(*owner)) {
        if (lost.part == part) {
            return std::move(lost);
        }
    }
    return std::nullopt;
}

/// Names a part with the groups above it, as in "Chest › Lid", since parts often share a name.
QString partPathInWords(const Spatial& part) {
    QStringList names;
    for (const Spatial* step = &part; step->fromPrefab; step = step->parent()) {
        names.prepend(displayName(*step));
    }
    return names.join(" › ");
}

} // namespace

// The key is a copy, because the row or the button that it came from may be rebuilt while the dialog is open.
void askWhereToReattach(QWidget* parent, Document& document, Messages& messages, Id prefab,
                        // NOLINTNEXTLINE(performance-unnecessary-value-param)
                        std::string part) {
    const std::optional<LostOverride> lost = findLostOverride(document.scene(), prefab, part);
    if (!lost) {
        return;
    }

    const Prefab& owner = *document.scene().find<Prefab>(prefab);
    const QString values = toQString(valuesInWords(*lost));
    std::vector<Id> candidates;
    QStringList names;
    for (const Spatial* candidate : partsThatCouldTake(owner, *lost)) {
        candidates.push_back(candidate->id);
        names << partPathInWords(*candidate);
    }
    if (candidates.empty()) {
        messages.refuse(QObject::tr("No part of %1 has all of these: %2.").arg(displayName(owner), values));
        return;
    }

    FormDialog dialog(parent, QObject::tr("Reattach Overrides"), QObject::tr("Reattach"));
    dialog.addWide(noteLabel(QObject::tr("%1 has overrides for a part that is gone or has changed: %2. Choose the part "
                                         "that gets them. The most likely one is first.")
                                 .arg(displayName(owner), values)));
    const QComboBox* choice = dialog.addChoice(QObject::tr("Part"), names, 0);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }

    // No file is reloaded while a dialog is open, so the prefab and its parts are still there.
    const Scene& scene = document.scene();
    const Id chosen = candidates.at(choice->currentIndex());
    document.apply(Operation{QObject::tr("Reattach Overrides"),
                             reattachOverride(scene, owner, *lost, *scene.find<Spatial>(chosen)), std::vector{chosen}});
}

void discardLostOverride(Document& document, Id prefab, const std::string& part) {
    if (const std::optional<LostOverride> lost = findLostOverride(document.scene(), prefab, part)) {
        document.apply(Operation{QObject::tr("Discard Overrides"),
                                 discardOverride(*document.scene().find<Prefab>(prefab), *lost)});
    }
}

} // namespace diorama
