#include "editor/document/number_text.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/outline_view.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/appearance.h"
#include "engine/render/lighting.h"

#include <QApplication>
#include <QFrame>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QPolygonF>
#include <QPushButton>
#include <QStyle>
#include <QStyleOptionButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// A light's brightness against distance.
class FalloffPlot final : public QWidget {
public:
    FalloffPlot(QWidget* parent, OpenLevel& level, Id light) : QWidget(parent) {
        setFixedHeight(76);
        setToolTip(QObject::tr("Brightness against distance"));
        keepCurrent(level, this, [this, &level, light] { sample(level.scene().find<Light>(light)); });
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(QApplication::palette().base());
        painter.drawRoundedRect(rect(), 4, 4);
        const QRectF plot = rect().adjusted(6, 6, -6, -fontMetrics().height() - 2);
        const double top = std::clamp(m_samples.front(), 1.0, 8.0);
        QPolygonF curve;
        for (std::size_t i = 0; i < m_samples.size(); ++i) {
            curve << QPointF(plot.left() + plot.width() * fractionOf(i),
                             plot.bottom() - plot.height() * std::min(m_samples[i] / top, 1.0));
        }
        QColor accent = QApplication::palette().color(QPalette::Link);
        painter.setPen(QPen(accent, 1.5));
        painter.drawPolyline(curve);
        accent.setAlpha(50);
        painter.setPen(Qt::NoPen);
        painter.setBrush(accent);
        painter.drawPolygon(curve << plot.bottomRight() << plot.bottomLeft());
        painter.setPen(QApplication::palette().color(QPalette::PlaceholderText));
        const QRect labels = rect().adjusted(6, 0, -6, -1);
        painter.drawText(labels, Qt::AlignBottom | Qt::AlignLeft, "0");
        painter.drawText(labels, Qt::AlignBottom | Qt::AlignHCenter, formatNumber(m_reach / 2, 1));
        painter.drawText(labels, Qt::AlignBottom | Qt::AlignRight, formatNumber(m_reach, 1) + " m");
    }

private:
    [[nodiscard]] double fractionOf(std::size_t sample) const {
        return static_cast<double>(sample) / static_cast<double>(m_samples.size() - 1);
    }

    void sample(const Light* light) {
        setHidden(!light || !light->hasPosition());
        if (light) {
            m_reach = light->range.value_or(20);
            for (std::size_t i = 0; i < m_samples.size(); ++i) {
                m_samples[i] = light->intensity * light->falloff(m_reach * fractionOf(i));
            }
            update();
        }
    }

    std::array<double, 80> m_samples{};
    double m_reach = 1;
};

/// The scope that all the lights have, or nothing.
std::optional<Value> scopeOf(const Document& document, const std::vector<Id>& lights) {
    return EditTarget(lights).common(document.scene(), "scope");
}

QString describeScope(const Document& document, const std::vector<Id>& lights) {
    const std::optional<Value> scope = scopeOf(document, lights);
    if (!scope || scope->isNull()) {
        return scope ? QObject::tr("Everything") : QObject::tr("Mixed");
    }
    QStringList names;
    for (const Value& id : scope->as<List>()) {
        if (const Object* object = document.scene().find(id.as<Id>())) {
            names << displayName(*object);
        }
    }
    return names.isEmpty() ? QObject::tr("Nothing") : names.join(", ");
}

/// Ticks or unticks one row of the tree. The root stands for the whole scene.
void toggleInScope(Document& document, const std::vector<Id>& lights, Id id) {
    const Value old = scopeOf(document, lights).value_or(List());
    List ids = old.as<List>();
    if (id && std::erase(ids, Value(id)) == 0) {
        ids.emplace_back(id);
    }
    document.apply(
        Operation{QObject::tr("Set Scope"), setOnAll(lights, "scope", id || old.isNull() ? Value(ids) : Value())});
}

class ScopeTree final : public OutlineView {
public:
    ScopeTree(OpenLevel& level, std::vector<Id> lights) : OutlineView(level.document()), m_lights(std::move(lights)) {
        keepCurrent(level, this, [this] {
            m_scope = scopeOf(document(), m_lights).value_or(List());
            viewport()->update();
        });
    }

protected:
    [[nodiscard]] int buttonCount() const override { return 1; }

    void paintButton(QPainter& painter, const Spatial& spatial, int /*button*/, const QRect& rect) const override {
        QStyleOptionButton option;
        option.initFrom(this);
        option.rect = rect;
        option.state = QStyle::State_Enabled | QStyle::State_Off;
        for (const Spatial* above = &spatial; above; above = above->parent()) {
            if (above->id ? std::ranges::count(m_scope.as<List>(), Value(above->id)) > 0 : m_scope.isNull()) {
                option.state = QStyle::State_Enabled | (above == &spatial ? QStyle::State_On : QStyle::State_NoChange);
                break;
            }
        }
        style()->drawPrimitive(QStyle::PE_IndicatorCheckBox, &option, &painter, this);
    }

    void pressRow(const Spatial& spatial, std::optional<int> /*button*/, const QMouseEvent& /*event*/) override {
        toggleInScope(document(), m_lights, spatial.id);
    }

private:
    std::vector<Id> m_lights;
    Value m_scope;
};

QWidget* scopeRow(OpenLevel& level, const std::vector<Id>& lights) {
    Document& document = level.document();
    QToolButton* choice = menuButton(nullptr, QObject::tr("Choose what this light shines on"));
    choice->setObjectName("slot");
    choice->setIcon(themedIcon("node"));
    choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QObject::connect(choice, &QToolButton::clicked, choice, [&level, lights, choice] {
        auto* tree = new ScopeTree(level, lights);
        QLineEdit* filter = tree->makeFilter();
        showPopup(choice, {noteLabel(QObject::tr("Tick what the light shines on.")), filter, tree}, 320);
        filter->setFocus();
    });
    QToolButton* reset = iconButton("reset", QObject::tr("Shine on everything"), [&document, lights] {
        document.apply(Operation{QObject::tr("Set Scope"), setOnAll(lights, "scope", {})});
    });
    QWidget* row = labelledRow(QObject::tr("Shines on"), choice, reset);
    keepCurrent(level, row, [=, &document] {
        choice->setText(literalCaption(describeScope(document, lights)));
        reset->setHidden(scopeOf(document, lights) == Value());
    });
    return row;
}

std::vector<const Light*> lightsOn(const Scene& scene, Id id) {
    const auto* geometry = scene.find<Geometry>(id);
    if (!geometry) {
        return {};
    }
    LightSelector chooser(scene);
    const std::span<const Light* const> found = chooser.lightsOn(*geometry);
    std::vector<const Light*> lights(found.begin(), found.end());
    std::ranges::sort(lights, {}, &Light::name);
    return lights;
}

void addLightSection(QVBoxLayout& column, const SectionContext& context) {
    addGeneratedRows(column, context);
    column.addWidget(scopeRow(context.level, context.objects));
    column.addWidget(new FalloffPlot(column.parentWidget(), context.level, context.objects.back()));
}

void addLightsReaching(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const Id geometry = context.objects.front();
    Document& document = level.document();
    const auto signature = [&document, geometry] {
        List names{document.scene().lights().empty()};
        for (const Light* light : lightsOn(document.scene(), geometry)) {
            names.emplace_back(List{light->id, light->name, static_cast<int>(light->kind)});
        }
        return names;
    };
    const auto build = [&document, geometry](QVBoxLayout& rows) {
        for (const Light* light : lightsOn(document.scene(), geometry)) {
            QPushButton* link = linkButton(literalCaption(displayName(*light)),
                                           [&document, id = light->id] { document.select({id}, SelectMode::Replace); });
            link->setIcon(themedIcon(iconNameOf(*light)));
            rows.addWidget(link);
        }
        if (rows.isEmpty()) {
            rows.addWidget(noteLabel(document.scene().lights().empty()
                                         ? QObject::tr("The level has no lights, so a work light stands in.")
                                         : QObject::tr("Only the level's ambient light reaches it.")));
        }
    };
    column.addWidget(rebuiltOn(level, signature, build, 0));
}

[[maybe_unused]] const bool lightSectionRegistered =
    registerSection(Light::staticType(), {.key = "light", .fill = addLightSection});

[[maybe_unused]] const bool litBySectionRegistered =
    registerSection(Geometry::baseType(), {.key = "litBy",
                                           .title = [] { return QObject::tr("Lit by"); },
                                           .rank = section_rank::litBy,
                                           .scope = SectionScope::OneObject,
                                           .fill = addLightsReaching});

} // namespace

} // namespace diorama
