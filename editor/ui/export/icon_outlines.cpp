#include "editor/ui/export/icon_outlines.h"

#include "editor/document/operation.h"

#include <QPaintDevice>
#include <QPaintEngine>
#include <QPaintEngineState>
#include <QPainter>
#include <QPainterPath>
#include <QPixmap>
#include <QPolygonF>
#include <QStyle>
#include <QSvgRenderer>

namespace diorama {

namespace {

/// Curves are flattened at this size, and then scaled.
constexpr int traceSize = 64;
/// The side of an icon, in logical pixels.
constexpr double shownSize = 14;

/// A paint device that draws nothing, and keeps the lines that it was asked to draw.
class Tracer final : public QPaintDevice, private QPaintEngine {
public:
    Tracer() : QPaintEngine(AllFeatures) {}

    QList<QPolygonF> strokes;

private:
    [[nodiscard]] QPaintEngine* paintEngine() const override { return const_cast<Tracer*>(this); }
    [[nodiscard]] int metric(PaintDeviceMetric which) const override {
        if (which == PdmDevicePixelRatioScaled) {
            return static_cast<int>(devicePixelRatioFScale());
        }
        return which == PdmDevicePixelRatio ? 1 : traceSize;
    }

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}
    [[nodiscard]] Type type() const override { return User; }

    void drawPath(const QPainterPath& path) override {
        if (painter()->pen().style() != Qt::NoPen) {
            strokes += path.toSubpathPolygons(painter()->combinedTransform());
        }
    }
};

} // namespace

void drawIconOutlines(Overlay& overlay, std::string_view name, const Vec2& centre, const Rgba& color) {
    Tracer tracer;
    {
        QPainter painter(&tracer);
        QSvgRenderer svg(QString(":/icons/%1.svg").arg(toQString(name)));
        svg.render(&painter, QRectF(0, 0, traceSize, traceSize));
    }

    const auto placed = [&](const QPointF& point) {
        const Vec2 fromCentre = Vec2(point.x(), point.y()) / double{traceSize} - 0.5;
        return centre + fromCentre * shownSize * overlay.pixelScale();
    };
    for (const QPolygonF& stroke : tracer.strokes) {
        for (qsizetype i = 1; i < stroke.size(); ++i) {
            overlay.screenLine(placed(stroke[i - 1]), placed(stroke[i]), color, 1.1);
        }
    }
}

} // namespace diorama
