#include "editor/document/number_text.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/appearance.h"
#include "engine/render/lighting.h"

#include <QApplication>
#include <QPaintEvent>
#include <QPainter>
#include <QPolygonF>
#include <QPushButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// A graph of a light's brightness against distance. It is hidden for a light that has no position.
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

        paintCurve(painter, rect().adjusted(6, 6, -6, -fontMetrics().height() - 2));

        painter.setPen(QApplication::palette().color(QPalette::PlaceholderText));
        const QRect labels = rect().adjusted(6, 0, -6, -1);
        painter.drawText(labels, Qt::AlignBottom | Qt::AlignLeft, "0");
        painter.drawText(labels, Qt::AlignBottom | Qt::AlignHCenter, formatNumber(m_maxDistance / 2, 1));
        painter.drawText(labels, Qt::AlignBottom | Qt::AlignRight, formatNumber(m_maxDistance, 1) + " m");
    }

private:
    void paintCurve(QPainter& painter, const QRectF& plot) const {
        // The scale follows the brightness at the light, within limits, so that a sharp peak does not flatten the rest.
        const double maxBrightness = std::clamp(m_samples.front(), 1.0, 8.0);
        QPolygonF curve;
        for (std::size_t i = 0; i < m_samples.size(); ++i) {
            const double level = std::min(m_samples[i] / maxBrightness, 1.0);
            curve << QPointF(plot.left() + plot.width() * fractionOf(i), plot.bottom() - plot.height() * level);
        }

        QColor accent = QApplication::palette().color(QPalette::Link);
        painter.setPen(QPen(accent, 1.5));
        painter.drawPolyline(curve);

        // The area under the curve is tinted.
        curve << plot.bottomRight() << plot.bottomLeft();
        accent.setAlpha(50);
        painter.setPen(Qt::NoPen);
        painter.setBrush(accent);
        painter.drawPolygon(curve);
    }

    /// How far along the graph a sample is, from 0 to 1.
    [[nodiscard]] double fractionOf(std::size_t index) const {
        return static_cast<double>(index) / static_cast<double>(m_samples.size() - 1);
    }

    void sample(const Light* light) {
        setHidden(!light || !light->hasPosition());
        if (!light) {
            return;
        }

        constexpr double distanceWithoutRange = 20;
        m_maxDistance = light->range.value_or(distanceWithoutRange);
        for (std::size_t i = 0; i < m_samples.size(); ++i) {
            m_samples[i] = light->intensity * light->falloff(m_maxDistance * fractionOf(i));
        }
        update();
    }

    std::array<double, 80> m_samples{};
    double m_maxDistance = 1;
};

/// The lights that shine on a geometry, sorted by name.
std::vector<const Light*> lightsOn(const Scene& scene, Id id) {
    const auto* object = scene.find<Spatial>(id);
    const Geometry* geometry = object ? object->drawn() : nullptr;
    if (!geometry) {
        return {};
    }

    LightSelector selector(scene);
    const std::span<const Light* const> found = selector.lightsOn(*geometry);
    std::vector<const Light*> lights(found.begin(), found.end());
    std::ranges::sort(lights, {}, &Light::name);
    return lights;
}

void addLightSection(QVBoxLayout& column, const SectionContext& context) {
    addGeneratedRows(column, context);
    column.addWidget(scopeRow(context.level, context.objects, ScopeUse::Lighting));
    column.addWidget(new FalloffPlot(column.parentWidget(), context.level, context.objects.back()));
}

/// Adds a link to each light that shines on a geometry, or says why there is none.
void addLightLinks(QVBoxLayout& column, Document& document, Id geometry) {
    const std::vector<const Light*> lights = lightsOn(document.scene(), geometry);
    for (const Light* light : lights) {
        QPushButton* link = linkButton(literalCaption(displayName(*light)),
                                       [&document, id = light->id] { document.select({id}, SelectMode::Replace); });
        link->setIcon(themedIcon(iconNameOf(*light)));
        column.addWidget(link);
    }

    if (lights.empty()) {
        const QString reason = document.scene().lights().empty()
                                   ? QObject::tr("The level has no lights, so a work light stands in.")
                                   : QObject::tr("Only the level's ambient light reaches it.");
        column.addWidget(noteLabel(reason));
    }
}

void addLitBySection(QVBoxLayout& column, const SectionContext& context) {
    Document& document = context.level.document();
    const Id geometry = context.objects.front();

    const auto signature = [&document, geometry] {
        List facts{document.scene().lights().empty()};
        for (const Light* light : lightsOn(document.scene(), geometry)) {
            facts.emplace_back(List{light->id, light->name, static_cast<int>(light->kind)});
        }
        return facts;
    };
    const auto build = [&document, geometry](QVBoxLayout& body) { addLightLinks(body, document, geometry); };
    column.addWidget(rebuiltOn(context.level, signature, build, 0));
}

[[maybe_unused]] const bool lightSectionRegistered =
    registerSection(Light::staticType(), {.key = "light", .fill = addLightSection});

bool canBeLit(const Object& object) {
    return static_cast<const Spatial&>(object).drawn() && isNoCutter(object);
}

[[maybe_unused]] const bool litBySectionRegistered =
    registerSection(Spatial::staticType(), {.key = "litBy",
                                            .title = [] { return QObject::tr("Lit by"); },
                                            .rank = section_rank::litBy,
                                            .scope = SectionScope::OneObject,
                                            .appliesTo = canBeLit,
                                            .fill = addLitBySection});

} // namespace

} // namespace diorama
