#include "editor/operations/prefab_edits.h"
#include "editor/operations/state_edits.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/fold.h"
#include "editor/ui/widgets/theme.h"

#include <QAction>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// Where one kind of state comes from, over several owners.
struct Provenance {
    /// It is unset if the owners differ. Owners that each set their own state count as agreeing.
    std::optional<StateOrigin> origin;
    /// Whether any of the owners sets the state itself, and whether all do.
    bool anyHere = false;
    bool allHere = true;

    Provenance(const Scene& scene, std::span<const Id> owners, std::size_t kind) {
        bool agree = true;
        for (const Object* owner : findAll<Object>(scene, owners)) {
            const StateOrigin own = originOf(*owner, kind);
            if (own.source == StateSource::Here) {
                anyHere = true;
            } else {
                allHere = false;
            }

            // Each owner is compared with the one before it.
            if (origin && *origin != own) {
                const bool setAlike = allHere && origin->sharedHere() == own.sharedHere();
                agree = agree && setAlike;
            }
            origin = own;
        }

        if (!agree) {
            origin.reset();
        }
    }

    /// The shared state that all the owners name, or none.
    [[nodiscard]] Id shared() const { return origin ? origin->sharedHere() : Id(); }
    /// The node or surface that all the owners inherit the state from, or null.
    [[nodiscard]] const Object* inheritedFrom() const { return origin && !anyHere ? origin->setter : nullptr; }

    [[nodiscard]] QString text() const {
        if (!origin) {
            return QObject::tr("Mixed");
        }
        if (shared()) {
            return QObject::tr("Shared: %1").arg(displayName(*origin->state));
        }
        if (const Object* setter = inheritedFrom()) {
            const bool isSurface = origin->source == StateSource::Surface;
            const QString pattern = isSurface ? QObject::tr("From surface %1") : QObject::tr("From %1");
            return pattern.arg(displayName(*setter));
        }
        return anyHere ? QObject::tr("Set here") : QObject::tr("Default");
    }
};

/// The controls for one kind of state of some owners. It is cheap to copy, and each callback keeps a copy of its own.
class StateSection {
public:
    StateSection(OpenLevel& level, std::vector<Id> owners, std::size_t kind)
        : m_level(&level), m_owners(std::make_shared<std::vector<Id>>(std::move(owners))), m_kind(kind) {}

    [[nodiscard]] Provenance provenance() const { return {scene(), *m_owners, m_kind}; }

    void build(QVBoxLayout& column) const {
        column.addWidget(originRow());
        if (m_kind == stateKind<AlphaState>()) {
            column.addWidget(presetRow());
        }

        auto* form = new PropertyForm(*m_level, EditTarget::ofState(*m_owners, m_kind));
        form->addAll(stateType(m_kind));
        column.addWidget(form);
    }

private:
    [[nodiscard]] const Scene& scene() const { return m_level->scene(); }
    void apply(Operation operation) const { m_level->document().apply(std::move(operation)); }

    /// Gives each owner its own copy of the state that is in force.
    void setHere() const { apply(overrideState(scene(), *m_owners, m_kind)); }

    void goToSetter() const {
        const Object* setter = provenance().inheritedFrom();
        if (dynamic_cast<const Surface*>(setter)) {
            m_level->chooseSurface(setter->id);
        } else if (setter) {
            m_level->document().select({setter->id}, SelectMode::Replace);
        }
    }

    /// Asks for a name, and renames the shared state. If `shared` is none, it shares the owners' state under that name.
    void nameSharedState(QWidget* parent, Id shared, const QString& suggestion) const {
        const std::optional<QString> name = askForName(parent, QObject::tr("Shared State"), suggestion);
        if (!name) {
            return;
        }

        if (shared) {
            apply(Operation{QObject::tr("Rename"), commandOf(SetValue{shared, "name", name->toStdString()})});
        } else {
            apply(shareState(scene(), *m_owners, m_kind, name->toStdString()));
        }
    }

    void fillShareMenu(QMenu& menu) const {
        menu.clear();
        const Id shared = provenance().shared();

        const QString nameText = shared ? QObject::tr("Rename…") : QObject::tr("Name and Share…");
        const QString suggestion = shared ? displayName(*scene().find(shared)) : translated(stateType(m_kind).label);
        menu.addAction(nameText, [self = *this, &menu, shared, suggestion] {
            self.nameSharedState(menu.parentWidget()->window(), shared, suggestion);
        });

        QAction* makeUnique = menu.addAction(QObject::tr("Make Unique"), [self = *this] { self.setHere(); });
        makeUnique->setEnabled(static_cast<bool>(shared));
        menu.addSeparator();

        for (const Resource* state : sharedStates(scene(), m_kind)) {
            const QString useCount = QString::number(scene().useCount(state->id));
            const QString text =
                QObject::tr("Use %1  (%2 in use)").arg(literalCaption(distinctName(scene(), *state)), useCount);
            QAction* use = menu.addAction(
                text, [self = *this, id = state->id] { self.apply(useSharedState(*self.m_owners, self.m_kind, id)); });
            use->setCheckable(true);
            use->setChecked(state->id == shared);
        }
    }

    [[nodiscard]] QToolButton* shareButton() const {
        QToolButton* share = iconButton("share", QObject::tr("Name and share this state, or use a shared one"), [] {});
        auto* menu = new QMenu(share);
        QObject::connect(menu, &QMenu::aboutToShow, menu, [self = *this, menu] { self.fillShareMenu(*menu); });
        share->setMenu(menu);
        share->setPopupMode(QToolButton::InstantPopup);
        return share;
    }

    [[nodiscard]] QString originText(const Provenance& now) const {
        if (!now.shared()) {
            return now.text();
        }
        const QString useCount = QString::number(scene().useCount(now.shared()));
        return QObject::tr("%1, used by %2").arg(displayName(*now.origin->state), useCount);
    }

    /// A row that says where the state comes from, with the buttons that change that.
    [[nodiscard]] QWidget* originRow() const {
        // Only one of these two shows at a time.
        QLabel* text = elidedLabel();
        setStyleFlag(text, "dim", true);
        QPushButton* link = linkButton({}, [self = *this] { self.goToSetter(); });
        link->setToolTip(QObject::tr("Go to where this state is set"));

        QPushButton* takeOver =
            textButton(QObject::tr("Override"), QObject::tr("Set this state here, starting from the value in force"),
                       [self = *this] { self.setHere(); });
        QPushButton* revert = textButton(QObject::tr("Revert"), QObject::tr("Go back to the inherited state"),
                                         [self = *this] { self.apply(revertState(*self.m_owners, self.m_kind)); });

        QHBoxLayout* layout = rowOf({text, link, takeOver, revert, shareButton()});
        layout->setStretch(0, 1);
        layout->setStretch(1, 1);
        auto* row = new QWidget;
        row->setLayout(layout);

        keepCurrent(*m_level, row, [=, self = *this] {
            const Provenance now = self.provenance();
            const bool isInherited = now.inheritedFrom() != nullptr;
            text->setText(self.originText(now));
            link->setText(literalCaption(now.text()));
            text->setHidden(isInherited);
            link->setHidden(!isInherited);
            takeOver->setHidden(now.allHere);
            revert->setHidden(!now.anyHere);
        });
        return row;
    }

    /// A row of buttons for the common ways to blend, in which the one that matches the state is down.
    [[nodiscard]] QWidget* presetRow() const {
        auto* row = new QWidget;
        row->setLayout(rowOf({}));
        row->layout()->setSpacing(2);

        for (const BlendPreset& preset : blendPresets()) {
            QPushButton* button = textButton(preset.label, preset.tooltip, [self = *this, &preset] {
                self.apply(applyBlendPreset(self.scene(), *self.m_owners, preset));
                // The click toggled the button, even if the state did not change, so the buttons are refreshed.
                self.m_level->settle();
            });
            button->setCheckable(true);
            button->setMinimumWidth(30);
            setStyleFlag(button, "segment", true);
            row->layout()->addWidget(button);

            keepCurrent(*m_level, button, [self = *this, button, &preset] {
                button->setChecked(matchingBlendPreset(self.scene(), *self.m_owners) == &preset);
            });
        }
        return row;
    }

    OpenLevel* m_level;
    std::shared_ptr<const std::vector<Id>> m_owners;
    std::size_t m_kind;
};

/// Adds one fold for each kind of state.
void addStateFolds(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const std::vector<Id>& owners = context.objects;
    column.setSpacing(0);

    // The states that a designer uses most often come first.
    for (const std::size_t kind :
         {stateKind<MaterialState>(), stateKind<AlphaState>(), stateKind<FogState>(), stateKind<ShadeState>(),
          stateKind<CullState>(), stateKind<DepthState>(), stateKind<WireframeState>(), stateKind<DitherState>()}) {
        const StateSection section(level, owners, kind);
        const Type& type = stateType(kind);
        auto* fold = new Fold(
            translated(type.label), "state." + toQString(type.name), false,
            [section](QVBoxLayout& body) { section.build(body); }, Fold::Level::Minor);
        column.addWidget(fold);

        keepCurrent(level, fold, [section, fold] {
            const Provenance now = section.provenance();
            fold->setSummary(now.text(), now.anyHere);
        });
    }
}

/// Only a group passes states on, and only a geometry is drawn with them.
bool usesStates(const Object& object) {
    const auto& spatial = static_cast<const Spatial&>(object);
    return spatial.asNode() || (spatial.asGeometry() && isNoCutter(spatial));
}

InspectorSection statesSection(bool (*appliesTo)(const Object&) = nullptr) {
    return {.key = "states",
            .title = [] { return QObject::tr("States"); },
            .rank = section_rank::states,
            .appliesTo = appliesTo,
            .fill = addStateFolds};
}

[[maybe_unused]] const bool statesSectionRegistered =
    registerSection(Spatial::staticType(), statesSection(usesStates)) &&
    registerSection(Surface::staticType(), statesSection()) &&
    registerSection(SceneRoot::staticType(), statesSection());

} // namespace

} // namespace diorama
