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
    /// Nothing if they differ. Owners that each set their own count as agreeing.
    std::optional<StateOrigin> origin;
    bool anyHere = false;
    bool allHere = true;

    Provenance(const Scene& scene, std::span<const Id> owners, std::size_t kind) {
        bool agree = true;
        for (const Object* owner : findAll<Object>(scene, owners)) {
            const StateOrigin own = originOf(*owner, kind);
            const bool here = own.source == StateSource::Here;
            anyHere = anyHere || here;
            allHere = allHere && here;
            agree = agree && (!origin || *origin == own || (allHere && origin->sharedHere() == own.sharedHere()));
            origin = own;
        }
        origin = agree ? origin : std::nullopt;
    }

    [[nodiscard]] Id shared() const { return origin ? origin->sharedHere() : Id(); }
    [[nodiscard]] const Object* elsewhere() const { return origin && !anyHere ? origin->setter : nullptr; }

    [[nodiscard]] QString text() const {
        if (!origin) {
            return QObject::tr("Mixed");
        }
        if (shared()) {
            return QObject::tr("Shared: %1").arg(displayName(*origin->state));
        }
        if (elsewhere()) {
            return (origin->source == StateSource::Surface ? QObject::tr("From surface %1") : QObject::tr("From %1"))
                .arg(displayName(*elsewhere()));
        }
        return anyHere ? QObject::tr("Set here") : QObject::tr("Default");
    }
};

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

    void goToSetter() const {
        if (const Object* setter = provenance().elsewhere(); dynamic_cast<const Surface*>(setter)) {
            m_level->chooseSurface(setter->id);
        } else if (setter) {
            m_level->document().select({setter->id}, SelectMode::Replace);
        }
    }

    void fillShareMenu(QMenu& menu) const {
        menu.clear();
        const Id shared = provenance().shared();
        const QString current = shared ? displayName(*scene().find(shared)) : translated(stateType(m_kind).label);
        menu.addAction(
            shared ? QObject::tr("Rename…") : QObject::tr("Name and Share…"), [self = *this, &menu, shared, current] {
                if (const std::optional<QString> name =
                        askForName(menu.parentWidget()->window(), QObject::tr("Shared State"), current)) {
                    self.apply(shared ? Operation{QObject::tr("Rename"),
                                                  commandOf(SetValue{shared, "name", name->toStdString()})}
                                      : shareState(self.scene(), *self.m_owners, self.m_kind, name->toStdString()));
                }
            });
        menu.addAction(QObject::tr("Make Unique"),
                       [self = *this] { self.apply(overrideState(self.scene(), *self.m_owners, self.m_kind)); })
            ->setEnabled(static_cast<bool>(shared));
        menu.addSeparator();
        for (const Resource* state : sharedStates(scene(), m_kind)) {
            QAction* use = menu.addAction(
                QObject::tr("Use %1  (%2 in use)")
                    .arg(literalCaption(displayName(*state)), QString::number(scene().useCount(state->id))),
                [self = *this, id = state->id] { self.apply(useSharedState(*self.m_owners, self.m_kind, id)); });
            use->setCheckable(true);
            use->setChecked(state->id == shared);
        }
    }

    [[nodiscard]] QWidget* originRow() const {
        QLabel* text = elidedLabel();
        setStyleFlag(text, "dim", true);
        QPushButton* link = linkButton({}, [self = *this] { self.goToSetter(); });
        link->setToolTip(QObject::tr("Go to where this state is set"));
        QPushButton* takeOver =
            textButton(QObject::tr("Override"), QObject::tr("Set this state here, starting from the value in force"),
                       [self = *this] { self.apply(overrideState(self.scene(), *self.m_owners, self.m_kind)); });
        QPushButton* revert = textButton(QObject::tr("Revert"), QObject::tr("Go back to the inherited state"),
                                         [self = *this] { self.apply(revertState(*self.m_owners, self.m_kind)); });
        QToolButton* share = iconButton("share", QObject::tr("Name and share this state, or use a shared one"), [] {});
        auto* menu = new QMenu(share);
        QObject::connect(menu, &QMenu::aboutToShow, menu, [self = *this, menu] { self.fillShareMenu(*menu); });
        share->setMenu(menu);
        share->setPopupMode(QToolButton::InstantPopup);

        auto* row = new QWidget;
        QHBoxLayout* layout = rowOf({text, link, takeOver, revert, share});
        layout->setStretch(0, 1);
        layout->setStretch(1, 1);
        row->setLayout(layout);
        keepCurrent(*m_level, row, [=, self = *this] {
            const Provenance now = self.provenance();
            text->setText(now.shared() ? QObject::tr("%1, used by %2")
                                             .arg(displayName(*now.origin->state),
                                                  QString::number(self.scene().useCount(now.shared())))
                                       : now.text());
            link->setText(literalCaption(now.text()));
            text->setHidden(now.elsewhere() != nullptr);
            link->setHidden(now.elsewhere() == nullptr);
            takeOver->setHidden(now.allHere);
            revert->setHidden(!now.anyHere);
        });
        return row;
    }

    [[nodiscard]] QWidget* presetRow() const {
        auto* row = new QWidget;
        row->setLayout(rowOf({}));
        row->layout()->setSpacing(2);
        for (const BlendPreset& preset : blendPresets()) {
            QPushButton* button = textButton(preset.label, preset.tooltip, [self = *this, &preset] {
                self.apply(applyBlendPreset(self.scene(), *self.m_owners, preset));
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
    // Those that a designer reaches for most come first.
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
    return spatial.asNode() || spatial.asGeometry();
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
