#include "editor/operations/prefab_edits.h"
#include "editor/ui/actions/action_registry.h"
#include "editor/ui/dialogs/lost_override_dialog.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "engine/format/open_file.h"
#include "engine/scene/lost_overrides.h"

#include <QLabel>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// Only this many overrides get a row, and as many lost ones.
constexpr std::size_t maxListed = 40;

/// The prefab that an inspected object is or belongs to, and the overrides at and below that object.
struct InspectedPrefab {
    /// It is null if the object is gone.
    const Prefab* prefab = nullptr;
    std::vector<Override> overrides;
};

InspectedPrefab inspectedPrefabOf(const Scene& scene, Id id) {
    const auto* spatial = scene.find<Spatial>(id);
    if (!spatial) {
        return {};
    }

    // A prefab that is open or broken has no overrides to list.
    const Prefab* prefab = spatial->fromPrefab ? ownerOf(*spatial) : spatial->asPrefab();
    if (!prefab || prefab->open || !prefab->trouble().empty()) {
        return {prefab, {}};
    }
    return {prefab, overridesBelow(*spatial)};
}

/// What decides which rows the section has.
Value prefabSignatureOf(const InspectedPrefab& inspected) {
    const Prefab* prefab = inspected.prefab;
    if (!prefab) {
        return List();
    }

    List facts{prefab->file, prefab->open, std::string(prefab->trouble())};
    for (const Override& change : inspected.overrides) {
        facts.insert(facts.end(), {change.part, change.key});
    }
    if (prefab->waiting) {
        facts.emplace_back(*prefab->waiting);
        facts.emplace_back(holdsMissingFile(*prefab));
    }
    return facts;
}

QString overrideInWords(const Scene& scene, const Override& change) {
    const Object& part = *scene.find(change.part);
    const std::string_view label = part.type().find(change.key)->label;
    const std::string_view name = label.empty() ? std::string_view(change.key) : label;
    return QString("%1: %2").arg(displayName(part), translated(name));
}

void addOverrideRow(QVBoxLayout& column, Document& document, const Prefab& prefab, const QString& text,
                    const std::vector<Override>& overrides) {
    QToolButton* revert = iconButton("reset", QObject::tr("Revert to the prefab"),
                                     [=, &document] { document.apply(revertOverrides(document.scene(), overrides)); });
    QToolButton* apply = iconButton(
        "check", QObject::tr("Apply to the prefab, and so to every instance"), [=, &document, id = prefab.id] {
            document.apply(applyOverrides(document, *document.scene().find<Prefab>(id), overrides));
        });
    apply->setEnabled(isSceneFile(prefab.file));

    QLabel* label = elidedLabel(text);
    setStyleFlag(label, "overridden", true);
    QHBoxLayout* row = rowOf({label, revert, apply});
    row->setStretch(0, 1);
    column.addLayout(row);
}

void addLostOverrideRow(QVBoxLayout& column, Document& document, Messages& messages, Id prefab,
                        const LostOverride& lost) {
    QLabel* note =
        noteLabel(QObject::tr("These overrides have lost their part: %1").arg(toQString(valuesInWords(lost))));
    setStyleFlag(note, "error", true);
    column.addWidget(note);

    QPushButton* reattach = textButton(QObject::tr("Reattach…"), QObject::tr("Choose a part for these overrides"),
                                       [&document, &messages, note, prefab, part = lost.part] {
                                           askWhereToReattach(note->window(), document, messages, prefab, part);
                                       });
    QPushButton* discard =
        textButton(QObject::tr("Discard"), QObject::tr("Remove these overrides from the level"),
                   [&document, prefab, part = lost.part] { discardLostOverride(document, prefab, part); });
    column.addLayout(rowOf({reattach, discard}));
}

void addPrefabFileRows(QVBoxLayout& column, const Prefab& prefab) {
    QLabel* file = elidedLabel(fromPath(Path(prefab.file).filename()));
    file->setToolTip(literalTooltip(toQString(prefab.file)));
    column.addWidget(labelledRow(QObject::tr("File"), file));

    if (!prefab.trouble().empty()) {
        QLabel* trouble = noteLabel(toQString(prefab.trouble()));
        setStyleFlag(trouble, "error", true);
        column.addWidget(trouble);
    }
}

/// A button for each of the actions that suit the state that a prefab is in.
QHBoxLayout* prefabButtons(const ActionRegistry& actions, const Prefab& prefab) {
    QHBoxLayout* buttons = rowOf({});
    const auto addButton = [&](const char* id) {
        const QAction* action = actions[id];
        buttons->addWidget(
            textButton(plainText(action->text()), action->toolTip(), [&actions, id] { actions[id]->trigger(); }));
    };

    const bool isBroken = !prefab.trouble().empty();
    if (prefab.open) {
        addButton("prefab.finish");
    } else if (!isBroken) {
        if (isSceneFile(prefab.file)) {
            addButton("prefab.edit");
        }
        addButton("prefab.unpack");
    }
    if (isBroken) {
        addButton("file.missing");
    }
    return buttons;
}

void addOverrideRows(QVBoxLayout& column, Document& document, Messages& messages, const InspectedPrefab& inspected) {
    const Prefab& prefab = *inspected.prefab;
    const std::vector<LostOverride> lost = lostOverridesOf(prefab);
    for (const LostOverride& entry : std::span(lost).first(std::min(lost.size(), maxListed))) {
        addLostOverrideRow(column, document, messages, prefab.id, entry);
    }

    const std::vector<Override>& overrides = inspected.overrides;
    for (const Override& change : std::span(overrides).first(std::min(overrides.size(), maxListed))) {
        addOverrideRow(column, document, prefab, overrideInWords(document.scene(), change), {change});
    }
    if (overrides.size() > 1) {
        addOverrideRow(column, document, prefab, QObject::tr("All %L1 overrides").arg(overrides.size()), overrides);
    }
}

/// Adds the file and the overrides of one prefab, or of one of its parts.
void addPrefabSection(QVBoxLayout& column, const SectionContext& context) {
    Document& document = context.level.document();
    const ActionRegistry& actions = context.actions;
    Messages& messages = context.messages;
    const Id id = context.objects.front();

    const auto signature = [&document, id] { return prefabSignatureOf(inspectedPrefabOf(document.scene(), id)); };
    const auto build = [&document, &actions, &messages, id](QVBoxLayout& body) {
        const InspectedPrefab inspected = inspectedPrefabOf(document.scene(), id);
        if (inspected.prefab) {
            addPrefabFileRows(body, *inspected.prefab);
            body.addLayout(prefabButtons(actions, *inspected.prefab));
            addOverrideRows(body, document, messages, inspected);
        }
    };
    column.addWidget(rebuiltOn(context.level, signature, build, 3));
}

bool isPrefabOrPart(const Object& spatial) {
    return spatial.fromPrefab || static_cast<const Spatial&>(spatial).asPrefab();
}

[[maybe_unused]] const bool prefabSectionRegistered =
    registerSection(Spatial::staticType(), {.key = "prefab",
                                            .title = [] { return QObject::tr("Prefab"); },
                                            .rank = section_rank::prefab,
                                            .scope = SectionScope::SoleSelection,
                                            .appliesTo = isPrefabOrPart,
                                            .fill = addPrefabSection});

} // namespace

} // namespace diorama
