#include "editor/ui/fields/live.h"
#include "editor/ui/fields/outline_view.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/geometry/solids/solid.h"

#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QStyle>
#include <QStyleOptionButton>
#include <QToolButton>

namespace diorama {

namespace {

struct ScopeTexts {
    QString label;
    QString tooltip;
    QString instruction;
    QString reset;
};

ScopeTexts scopeTextsFor(ScopeUse use) {
    if (use == ScopeUse::Lighting) {
        return {QObject::tr("Shines on"), QObject::tr("Choose what this light shines on"),
                QObject::tr("Tick what the light shines on."), QObject::tr("Shine on everything")};
    }
    return {QObject::tr("Also cuts"), QObject::tr("Choose the blocks and brushes that it cuts"),
            QObject::tr("It cuts every room. Tick the blocks, brushes and groups that it cuts too."),
            QObject::tr("Cut only rooms")};
}

/// The scope that all the owners have: a list of ids, or a null value. It is unset if they differ.
std::optional<Value> scopeOf(const Document& document, const std::vector<Id>& owners) {
    return EditTarget(owners).common(document.scene(), "scope");
}

QString describeScope(const Document& document, const std::vector<Id>& owners, ScopeUse use) {
    const std::optional<Value> scope = scopeOf(document, owners);
    if (!scope) {
        return QObject::tr("Mixed");
    }
    if (scope->isNull() && use == ScopeUse::Lighting) {
        return QObject::tr("Everything");
    }

    QStringList names;
    for (const Value& id : scope->as<List>()) {
        if (const Object* object = document.scene().find(id.as<Id>())) {
            names << displayName(*object);
        }
    }
    return names.isEmpty() ? QObject::tr("Nothing") : names.join(", ");
}

/// A scope after one row of the tree is ticked or unticked. The root's row stands for the whole level.
Value toggledScope(const Value& scope, Id id) {
    const bool isRoot = !id;
    if (isRoot) {
        const bool wasEverything = scope.isNull();
        return wasEverything ? Value(List()) : Value();
    }

    List ids = scope.as<List>();
    const bool wasTicked = std::erase(ids, Value(id)) > 0;
    if (!wasTicked) {
        ids.emplace_back(id);
    }
    return ids;
}

void setScope(Document& document, const std::vector<Id>& owners, const Value& scope) {
    document.apply(Operation{QObject::tr("Set Scope"), setOnAll(owners, "scope", scope)});
}

/// The level's tree, with a tick for each object that is in the scope of some lights or cutters.
class ScopeTree final : public OutlineView {
public:
    ScopeTree(OpenLevel& level, std::vector<Id> owners, ScopeUse use)
        : OutlineView(level.document()), m_owners(std::move(owners)), m_use(use) {
        keepCurrent(level, this, [this] {
            m_scope = scopeOf(document(), m_owners).value_or(List());
            viewport()->update();
        });
    }

protected:
    [[nodiscard]] int buttonCount() const override { return 1; }

    void paintButton(QPainter& painter, const Spatial& spatial, int /*button*/, const QRect& rect) const override {
        if (!canTick(spatial)) {
            return;
        }

        QStyleOptionButton option;
        option.initFrom(this);
        option.rect = rect;
        option.state = QStyle::State_Enabled | tickStateOf(spatial);
        style()->drawPrimitive(QStyle::PE_IndicatorCheckBox, &option, &painter, this);
    }

    void pressRow(const Spatial& spatial, std::optional<int> /*button*/, const QMouseEvent& /*event*/) override {
        if (!canTick(spatial)) {
            return;
        }

        const Value scope = scopeOf(document(), m_owners).value_or(List());
        setScope(document(), m_owners, toggledScope(scope, spatial.id));
    }

private:
    /// A cutter has no scope that stands for the whole level, and it cuts only solids.
    [[nodiscard]] bool canTick(const Spatial& spatial) const {
        if (m_use == ScopeUse::Lighting) {
            return true;
        }
        const auto* solid = dynamic_cast<const Solid*>(&spatial);
        return solid ? !solid->cuts : spatial.id && spatial.asNode();
    }

    [[nodiscard]] bool isTicked(const Spatial& spatial) const {
        if (!spatial.id) {
            return m_use == ScopeUse::Lighting && m_scope.isNull();
        }
        return std::ranges::count(m_scope.as<List>(), Value(spatial.id)) > 0;
    }

    /// What is reached only because an ancestor is ticked shows a dash.
    [[nodiscard]] QStyle::StateFlag tickStateOf(const Spatial& spatial) const {
        if (isTicked(spatial)) {
            return QStyle::State_On;
        }
        for (const Spatial* ancestor = spatial.parent(); ancestor; ancestor = ancestor->parent()) {
            if (isTicked(*ancestor)) {
                return QStyle::State_NoChange;
            }
        }
        return QStyle::State_Off;
    }

    std::vector<Id> m_owners;
    ScopeUse m_use;
    Value m_scope;
};

} // namespace

QWidget* scopeRow(OpenLevel& level, const std::vector<Id>& owners, ScopeUse use) {
    Document& document = level.document();
    const ScopeTexts texts = scopeTextsFor(use);
    QToolButton* choice = menuButton(nullptr, texts.tooltip);
    choice->setObjectName("slot");
    choice->setIcon(themedIcon("node"));
    choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QObject::connect(choice, &QToolButton::clicked, choice, [=, &level] {
        auto* tree = new ScopeTree(level, owners, use);
        QLineEdit* filter = tree->makeFilter();
        showPopup(choice, {noteLabel(texts.instruction), filter, tree}, 320);
        filter->setFocus();
    });

    QToolButton* reset = iconButton("reset", texts.reset, [&document, owners] { setScope(document, owners, {}); });
    QWidget* row = labelledRow(texts.label, choice, reset);
    keepCurrent(level, row, [=, &document] {
        choice->setText(literalCaption(describeScope(document, owners, use)));
        reset->setHidden(scopeOf(document, owners) == Value());
    });
    return row;
}

} // namespace diorama
