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

/// Colours that are closer than this count as the same. It is half of one level in 255.
constexpr double sameColorTolerance = 0.002;
/// On a swatch that is brighter than this, out of 255, the text is dark.
constexpr int brightSwatchGray = 140;

/// The colour is unset if the objects differ.
std::optional<QColor> colorOf(const Binding& binding) {
    const std::optional<Value> value = binding.value();
    if (!value) {
        return std::nullopt;
    }

    const auto& [channels, size] = value->as<Numbers>();
    return toQColor({channels[0], channels[1], channels[2], size == 4 ? channels[3] : 1});
}

/// Makes a change that sets red, green and blue. Each object keeps its own opacity.
Binding::Change recolor(const QColor& color) {
    const Vec3 rgb = round(Vec3(toVec4(color)) * 1000.0) / 1000.0;
    return [rgb](Value value) {
        std::copy_n(&rgb.x, 3, value.get<Numbers>()->values.begin());
        return value;
    };
}

/// Picks a colour in HSV: the saturation and the value in a square, and the hue in a strip below it.
class ColorArea final : public QWidget {
public:
    explicit ColorArea(BindingPtr binding) : m_binding(std::move(binding)) {
        setMinimumSize(250, 170);
        setCursor(Qt::CrossCursor);
        keepCurrent(m_binding->level, this, [this] { showColor(colorOf(*m_binding).value_or(Qt::white)); });
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);

        // The square runs from white to the pure hue, under a shade that darkens downwards.
        QLinearGradient saturation(square().topLeft(), square().topRight());
        saturation.setStops({{0, Qt::white}, {1, QColor::fromHsvF(m_hue, 1, 1)}});
        QLinearGradient darkness(square().topLeft(), square().bottomLeft());
        darkness.setStops({{0, Qt::transparent}, {1, Qt::black}});
        painter.fillRect(square(), saturation);
        painter.fillRect(square(), darkness);

        // The strip goes once round the colour wheel, from red to red.
        QLinearGradient hues(strip().topLeft(), strip().topRight());
        for (int sixth = 0; sixth <= 6; ++sixth) {
            hues.setColorAt(sixth / 6.0, QColor::fromHsv(sixth % 6 * 60, 255, 255));
        }
        painter.fillRect(strip(), hues);

        // The two rings are white on black, so that they show on any colour.
        const QPointF inSquare(m_saturation * square().width(), (1 - m_value) * square().height());
        const QPointF inStrip(m_hue * strip().width(), strip().center().y());
        for (const QPen& pen : {QPen(Qt::black, 3), QPen(Qt::white, 1.5)}) {
            painter.setPen(pen);
            painter.drawEllipse(inSquare, 5, 5);
            painter.drawEllipse(inStrip, 5, 5);
        }
    }

    void mousePressEvent(QMouseEvent* event) override {
        m_dragsHue = event->position().y() > square().bottom();
        mouseMoveEvent(event);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        const Vec2 unclamped(event->position().x() / width(), event->position().y() / square().height());
        const glm::vec2 fraction(clamp(unclamped, 0.0, 1.0));
        if (m_dragsHue) {
            m_hue = fraction.x;
        } else {
            m_saturation = fraction.x;
            m_value = 1 - fraction.y;
        }
        m_binding->drag(recolor(picked()));
    }

    void mouseReleaseEvent(QMouseEvent* /*event*/) override { m_binding->endDrag(true); }

    void hideEvent(QHideEvent* /*event*/) override { m_binding->endDrag(false); }

private:
    void showColor(const QColor& color) {
        // Rounding must not disturb the hue and saturation of a colour that was picked here.
        if (distance(Vec3(toVec4(color)), Vec3(toVec4(picked()))) > sameColorTolerance) {
            // A grey has no hue, which Qt reports as a negative one.
            if (color.hsvHueF() >= 0) {
                m_hue = color.hsvHueF();
            }
            m_saturation = color.hsvSaturationF();
            m_value = color.valueF();
        }
        update();
    }

    [[nodiscard]] QColor picked() const { return QColor::fromHsvF(m_hue, m_saturation, m_value); }
    [[nodiscard]] QRectF square() const { return rect().adjusted(0, 0, 0, -22); }
    [[nodiscard]] QRectF strip() const { return QRect(0, height() - 16, width(), 16); }

    BindingPtr m_binding;
    // Each of these three runs from 0 to 1.
    float m_hue = 0;
    float m_saturation = 0;
    float m_value = 0;
    bool m_dragsHue = false;
};

/// Makes a field for a colour's code or name. Entering a valid one closes the popup that the field is in.
QLineEdit* makeColorCodeField(const BindingPtr& binding) {
    auto* field = new QLineEdit;
    field->setAccessibleName(QObject::tr("Colour code"));
    field->setToolTip(QObject::tr("A code such as #ff8800, or a name such as orange"));
    keepCurrent(binding->level, field,
                [field, binding] { field->setText(colorOf(*binding).value_or(Qt::white).name()); });

    QObject::connect(field, &QLineEdit::returnPressed, field, [field, binding] {
        // A code may be typed without its #.
        const QString text = field->text().trimmed();
        const QColor color = QColor::fromString(QColor::isValidColorName(text) ? text : '#' + text);
        setStyleFlag(field, "invalid", !color.isValid());
        if (color.isValid()) {
            binding->edit(recolor(color));
            field->window()->close();
        }
    });
    return field;
}

void openColorPicker(QWidget* swatch, const BindingPtr& binding) {
    QLineEdit* code = makeColorCodeField(binding);
    showPopup(swatch, {new ColorArea(binding), makeComponentFields(binding), code});
    code->setFocus();
    code->selectAll();
}

/// A button that shows a colour with its code, and opens the picker.
class Swatch final : public QAbstractButton {
public:
    explicit Swatch(const BindingPtr& binding) {
        setAccessibleName(translated(binding->property.label));
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);

        connect(this, &Swatch::clicked, this, [this, binding] { openColorPicker(this, binding); });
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

        // The swatch is always opaque, and says its opacity in words.
        const QColor solid = m_color ? QColor(m_color->rgb()) : palette().color(QPalette::Base);
        painter.setPen(palette().color(hasFocus() ? QPalette::Link : QPalette::Mid));
        painter.setBrush(solid);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);

        const bool isBright = qGray(solid.rgb()) > brightSwatchGray;
        painter.setPen(isBright ? QColor(0, 0, 0, 190) : QColor(255, 255, 255, 200));
        const QRect area = rect().adjusted(6, 0, -6, 0);
        painter.drawText(area, Qt::AlignVCenter, m_color ? solid.name() : QObject::tr("Mixed"));
        if (m_color && m_color->alphaF() < 1) {
            painter.drawText(area, Qt::AlignVCenter | Qt::AlignRight,
                             QObject::tr("%1% opaque").arg(formatNumber(100.0 * m_color->alphaF(), 0)));
        }
    }

private:
    /// It is unset if the objects differ.
    std::optional<QColor> m_color;
};

} // namespace

QWidget* makeColorField(const BindingPtr& binding) {
    return new Swatch(binding);
}

} // namespace diorama
