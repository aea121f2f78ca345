#include "editor/ui/fields/color_field.h"

#include "editor/document/number_text.h"
#include "editor/ui/fields/field_editors.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/widgets/controls.h"

#include <QAbstractButton>
#include <QFrame>
#include <QHideEvent>
#include <QLineEdit>
#include <QLinearGradient>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QVBoxLayout>

namespace diorama {

namespace {

std::optional<QColor> colorOf(const Binding& binding) {
    const std::optional<Value> value = binding.value();
    if (!value) {
        return std::nullopt;
    }
    const auto& [channels, size] = value->as<Numbers>();
    return toQColor({channels[0], channels[1], channels[2], size == 4 ? channels[3] : 1});
}

/// Leaves each object's opacity alone.
Binding::Change recolor(const QColor& color) {
    return [rgb = round(Vec3(toVec4(color)) * 1000.0) / 1000.0](Value value) {
        std::copy_n(&rgb.x, 3, value.get<Numbers>()->values.begin());
        return value;
    };
}

/// Saturation and value in a square, over a strip of hues.
class ColorArea final : public QWidget {
public:
    explicit ColorArea(BindingPtr binding) : m_binding(std::move(binding)) {
        setMinimumSize(250, 170);
        setCursor(Qt::CrossCursor);
        keepCurrent(m_binding->level, this, [this] {
            // Rounding must not disturb the hue and saturation of a colour that was picked here.
            if (const QColor color = colorOf(*m_binding).value_or(Qt::white);
                distance(Vec3(toVec4(color)), Vec3(toVec4(picked()))) > 0.002) {
                // A grey has no hue of its own.
                m_hsv = {color.hsvHueF() < 0 ? m_hsv.x : color.hsvHueF(), color.hsvSaturationF(), color.valueF()};
            }
            update();
        });
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        QLinearGradient saturation(square().topLeft(), square().topRight());
        saturation.setStops({{0, Qt::white}, {1, QColor::fromHsvF(m_hsv.x, 1, 1)}});
        QLinearGradient darkness(square().topLeft(), square().bottomLeft());
        darkness.setStops({{0, Qt::transparent}, {1, Qt::black}});
        QLinearGradient hues(strip().topLeft(), strip().topRight());
        for (int sixth = 0; sixth <= 6; ++sixth) {
            hues.setColorAt(sixth / 6.0, QColor::fromHsv(sixth % 6 * 60, 255, 255));
        }
        painter.fillRect(square(), saturation);
        painter.fillRect(square(), darkness);
        painter.fillRect(strip(), hues);
        for (const QPen& pen : {QPen(Qt::black, 3), QPen(Qt::white, 1.5)}) {
            painter.setPen(pen);
            painter.drawEllipse(QPointF(m_hsv.y * square().width(), (1 - m_hsv.z) * square().height()), 5, 5);
            painter.drawEllipse(QPointF(m_hsv.x * strip().width(), strip().center().y()), 5, 5);
        }
    }

    void mousePressEvent(QMouseEvent* event) override {
        m_dragsHue = event->position().y() > square().bottom();
        mouseMoveEvent(event);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        const glm::vec2 at(
            clamp(Vec2(event->position().x() / width(), event->position().y() / square().height()), 0.0, 1.0));
        m_hsv = m_dragsHue ? glm::vec3(at.x, m_hsv.y, m_hsv.z) : glm::vec3(m_hsv.x, at.x, 1 - at.y);
        m_binding->drag(recolor(picked()));
    }

    void mouseReleaseEvent(QMouseEvent* /*event*/) override { m_binding->endDrag(true); }

    void hideEvent(QHideEvent* /*event*/) override { m_binding->endDrag(false); }

private:
    [[nodiscard]] QColor picked() const { return QColor::fromHsvF(m_hsv.x, m_hsv.y, m_hsv.z); }
    [[nodiscard]] QRectF square() const { return rect().adjusted(0, 0, 0, -22); }
    [[nodiscard]] QRectF strip() const { return QRect(0, height() - 16, width(), 16); }

    BindingPtr m_binding;
    glm::vec3 m_hsv{0};
    bool m_dragsHue = false;
};

void openPicker(QWidget* swatch, const BindingPtr& binding) {

    auto* name = new QLineEdit;
    name->setAccessibleName(QObject::tr("Colour code"));
    name->setToolTip(QObject::tr("A code such as #ff8800, or a name such as orange"));
    keepCurrent(binding->level, name, [=] { name->setText(colorOf(*binding).value_or(Qt::white).name()); });
    QObject::connect(name, &QLineEdit::returnPressed, name, [=] {
        const QString text = name->text().trimmed();
        const QColor color = QColor::fromString(QColor::isValidColorName(text) ? text : '#' + text);
        setStyleFlag(name, "invalid", !color.isValid());
        if (color.isValid()) {
            binding->edit(recolor(color));
            name->window()->close();
        }
    });
    showPopup(swatch, {new ColorArea(binding), makeComponentFields(binding), name});
    name->setFocus();
    name->selectAll();
}

class Swatch final : public QAbstractButton {
public:
    explicit Swatch(const BindingPtr& binding) {
        setAccessibleName(translated(binding->property.label));
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        connect(this, &Swatch::clicked, this, [this, binding] { openPicker(this, binding); });
        keepCurrent(binding->level, this, [this, binding] {
            m_color = colorOf(*binding);
            update();
        });
    }

    [[nodiscard]] QSize sizeHint() const override { return {40, fontMetrics().height() + 6}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QColor solid = m_color ? QColor(m_color->rgb()) : palette().color(QPalette::Base);
        painter.setPen(palette().color(hasFocus() ? QPalette::Link : QPalette::Mid));
        painter.setBrush(solid);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
        painter.setPen(qGray(solid.rgb()) > 140 ? QColor(0, 0, 0, 190) : QColor(255, 255, 255, 200));
        const QRect area = rect().adjusted(6, 0, -6, 0);
        painter.drawText(area, Qt::AlignVCenter, m_color ? solid.name() : QObject::tr("Mixed"));
        if (m_color && m_color->alphaF() < 1) {
            painter.drawText(area, Qt::AlignVCenter | Qt::AlignRight,
                             QObject::tr("%1% opaque").arg(formatNumber(100.0 * m_color->alphaF(), 0)));
        }
    }

private:
    std::optional<QColor> m_color;
};

} // namespace

QWidget* makeColorField(const BindingPtr& binding) {
    return new Swatch(binding);
}

} // namespace diorama
