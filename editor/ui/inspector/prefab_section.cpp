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

constexpr std::size_t maxListed = 40;

QString overrideInWords(const Scene& scene, const Override& change) {
    const Object& part = *scene.find(change.part);
    const std::string_view label = part.type().find(change.key)->label;
    return QString("%1: %2").arg(displayName(part), translated(label.empty() ? std::string_view(change.key) : label));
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

void build(QVBoxLayout& column, Document& document, const ActionRegistry& actions, Messages& messages,
           const Prefab& prefab, const std::vector<Override>& overrides) {
    QLabel* file = elidedLabel(fromPath(Path(prefab.file).filename()));
    file->setToolTip(literalTooltip(toQString(prefab.file)));
    column.addWidget(labelledRow(QObject::tr("File"), file));
    if (!prefab.trouble().empty()) {
        QLabel* trouble = noteLabel(toQString(prefab.trouble()));
        setStyleFlag(trouble, "error", true);
        column.addWidget(trouble);
    }
    QHBoxLayout* buttons = rowOf({});
    const auto addButton = [&](const char* id, bool offered) {
        if (const QAction* action = actions[id]; offered) {
            buttons->addWidget(
                textButton(plainText(action->text()), action->toolTip(), [&actions, id] { actions[id]->trigger(); }));
        }
    };
    addButton("prefab.finish", prefab.open);
    addButton("prefab.edit", !prefab.open && prefab.trouble().empty() && isSceneFile(prefab.file));
    addButton("prefab.unpack", !prefab.open && prefab.trouble().empty());
    addButton("file.missing", !prefab.trouble().empty());
    column.addLayout(buttons);

    const std::vector<LostOverride> lost = lostOverridesOf(prefab);
    for (const LostOverride& entry : std::span(lost).first(std::min(lost.size(), maxListed))) {
        addLostOverrideRow(column, document, messages, prefab.id, entry);
    }

    for (const Override& change : std::span(overrides).first(std::min(overrides.size(), maxListed))) {
        addOverrideRow(column, document, prefab, overrideInWords(document.scene(), change), {change});
    }
    if (overrides.size() > 1) {
        addOverrideRow(column, document, prefab, QObject::tr("All %L1 overrides").arg(overrides.size()), overrides);
    }
}

/// Adds the file and the overrides of one prefab, or of one of its parts.
void addPrefabSection(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const ActionRegistry& actions = context.actions;
    Messages& messages = context.messages;
    const std::vector<Id>& objects = context.objects;
    Document& document = level.document();
    const auto current = [&document, id = objects.front()]() -> std::pair<const Prefab*, std::vector<Override>> {
        const auto* spatial = document.scene().find<Spatial>(id);
        const Prefab* prefab =
            spatial && spatial->fromPrefab ? ownerOf(*spatial) : dynamic_cast<const Prefab*>(spatial);
        return {prefab, prefab && !prefab->open && prefab->trouble().empty() ? overridesBelow(*spatial)
                                                                             : std::vector<Override>()};
    };
    const auto signature = [=] {
        const auto [prefab, overrides] = current();
        List facts = prefab ? List{prefab->file, prefab->open, std::string(prefab->trouble())} : List();
        for (const auto& [part, key] : overrides) {
            facts.insert(facts.end(), {part, key});
        }
        if (prefab && prefab->waiting) {
            facts.emplace_back(*prefab->waiting);
            facts.emplace_back(holdsMissingFile(*prefab));
        }
        return facts;
    };
    column.addWidget(rebuiltOn(
        level, signature,
        [=, &document, &actions, &messages](QVBoxLayout& body) {
            if (const auto [prefab, overrides] = current(); prefab) {
                build(body, document, actions, messages, *prefab, overrides);
            }
        },
        3));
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
