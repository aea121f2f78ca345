#include "editor/ui/widgets/theme.h"

#include "editor/document/operation.h"
#include "editor/ui/widgets/controls.h"

#include <QApplication>
#include <QFile>
#include <QHash>
#include <QIconEngine>
#include <QPixmap>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QStyleHintReturn>
#include <QStyleOption>
#include <QSvgRenderer>
#include <QWidget>

namespace diorama {

namespace {

/// It maps each name that the style sheet writes after a $ to its value in one theme.
using Colors = QHash<QString, QString>;

Colors colorsOf(Theme theme) {
    struct Entry {
        const char* name;
        const char* dark;
        const char* light;
    };

    // The first entry is no colour. The style sheet puts it into the names of image files.
    constexpr std::array<Entry, 13> entries{{{"name", "dark", "light"},
                                             {"window", "#272a30", "#eff0f3"},
                                             {"raised", "#31353d", "#e1e3e8"},
                                             {"button", "#3b404a", "#d8dbe1"},
                                             {"hover", "#49505c", "#c6cad3"},
                                             {"field", "#1c1e23", "#ffffff"},
                                             {"fieldEdge", "#1c1e23", "#d3d6dd"},
                                             {"line", "#16181b", "#c9ccd3"},
                                             {"text", "#dfe2e7", "#1e2228"},
                                             {"dim", "#979eaa", "#5d6470"},
                                             {"accent", "#66a8ff", "#1b66d1"},
                                             {"selection", "#35598c", "#b7d2f8"},
                                             {"error", "#ff7369", "#c8281c"}}};

    Colors colors;
    for (const Entry& entry : entries) {
        colors[entry.name] = theme == Theme::Dark ? entry.dark : entry.light;
    }
    return colors;
}

QPalette paletteOf(const Colors& colors) {
    QPalette palette(QColor{colors["button"]}, QColor{colors["window"]});
    const auto assign = [&](const char* name, std::initializer_list<QPalette::ColorRole> roles) {
        for (const QPalette::ColorRole role : roles) {
            palette.setColor(role, QColor(colors[name]));
        }
    };
    assign("text", {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText,
                    QPalette::ToolTipText});
    assign("field", {QPalette::Base, QPalette::ToolTipBase});
    assign("accent", {QPalette::Link});
    assign("raised", {QPalette::AlternateBase});
    assign("dim", {QPalette::PlaceholderText});
    assign("selection", {QPalette::Highlight});
    assign("hover", {QPalette::Mid});
    assign("error", {QPalette::BrightText});

    QColor faded(colors["dim"]);
    faded.setAlphaF(0.6F);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(QPalette::Disabled, role, faded);
    }
    return palette;
}

/// Renders an icon's shape in one colour. `size` is in device pixels.
QPixmap tintedIcon(const QString& name, const QSize& size, const QColor& color) {
    const QString key = QString("%1/%2/%3").arg(name).arg(size.width()).arg(color.rgba());
    QPixmap pixmap;
    if (QPixmapCache::find(key, &pixmap)) {
        return pixmap;
    }

    // A type from a plugin may have no icon of its own.
    QString file = ":/icons/" + name + ".svg";
    if (!QFile::exists(file)) {
        file = ":/icons/node.svg";
    }

    pixmap = QPixmap(size);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    QSvgRenderer(file).render(&painter);

    // This mode replaces the colour of each pixel, and keeps its coverage.
    painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
    painter.fillRect(pixmap.rect(), color);
    painter.end();

    QPixmapCache::insert(key, pixmap);
    return pixmap;
}

/// Looks up the colour of text each time that it draws, so that an icon follows a change of theme.
class ThemedIconEngine final : public QIconEngine {
public:
    explicit ThemedIconEngine(QString name) : m_name(std::move(name)) {}

    [[nodiscard]] QIconEngine* clone() const override { return new ThemedIconEngine(m_name); }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const int side = std::max(1, std::min(size.width(), size.height()));
        const QPalette::ColorGroup group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
        return tintedIcon(m_name, {side, side}, QApplication::palette().color(group, QPalette::Text));
    }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

private:
    QString m_name;
};

/// This is Qt's Fusion style, with check boxes that show on a dark panel and dialogs without stock icons.
class EditorStyle final : public QProxyStyle {
public:
    EditorStyle() : QProxyStyle("Fusion") {}

    using QProxyStyle::polish;

    /// Every widget passes through here before it is first shown, also those that Qt makes.
    void polish(QWidget* widget) override {
        QProxyStyle::polish(widget);
        if (auto* field = qobject_cast<QLineEdit*>(widget)) {
            removeLengthLimit(*field);
        }
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        const bool isSwitchedOff = hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText ||
                                   hint == SH_ComboBox_AllowWheelScrolling || hint == SH_ComboBox_Popup;
        return isSwitchedOff ? 0 : QProxyStyle::styleHint(hint, option, widget, result);
    }

    QIcon standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const override {
        if (icon == SP_TitleBarCloseButton || icon == SP_DockWidgetCloseButton || icon == SP_LineEditClearButton) {
            return themedIcon("close");
        }
        if (icon == SP_TitleBarNormalButton) {
            return themedIcon("duplicate");
        }
        return QProxyStyle::standardIcon(icon, option, widget);
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element != PE_IndicatorCheckBox) {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
            return;
        }

        const QPalette palette = QApplication::palette();
        const bool on = option->state.testFlag(State_On);
        const bool isAccented = on || option->state.testFlag(State_HasFocus);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);

        // The inset of half a pixel puts the outline on whole pixels.
        painter->setPen(palette.color(isAccented ? QPalette::Link : QPalette::PlaceholderText));
        painter->setBrush(on ? palette.link() : palette.base());
        painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);

        if (option->state.testFlag(State_NoChange)) {
            painter->fillRect(QRect(option->rect.x() + 3, option->rect.center().y(), option->rect.width() - 6, 2),
                              palette.text());
        } else if (on) {
            paintIcon(*painter, "check", option->rect, palette.color(QPalette::Base));
        }
        painter->restore();
    }
};

QString styleSheetOf(const Colors& colors) {
    QFile file(":/themes/editor.qss");
    QString sheet = file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();

    // The longest names are replaced first, because one name may begin another.
    QStringList names = colors.keys();
    std::ranges::sort(names, std::greater(), &QString::size);
    for (const QString& name : names) {
        sheet.replace('$' + name, colors[name]);
    }
    return sheet;
}

} // namespace

void applyTheme(Theme theme) {
    // The style is the same in every theme, so only the first call sets it.
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle(new EditorStyle);
    }

    const Colors colors = colorsOf(theme);
    QApplication::setPalette(paletteOf(colors));
    qApp->setStyleSheet(styleSheetOf(colors));
}

void dropStyleCaches() {
    QApplication::style()->unpolish(qApp);
    QApplication::style()->polish(qApp);
}

QIcon themedIcon(std::string_view name) {
    return name.empty() ? QIcon() : QIcon(new ThemedIconEngine(toQString(name)));
}

void paintIcon(QPainter& painter, std::string_view name, const QRectF& rect, const QColor& color) {
    const QSize pixels = (rect.size() * painter.device()->devicePixelRatioF()).toSize();
    const QPixmap pixmap = tintedIcon(toQString(name), pixels, color);
    painter.drawPixmap(rect, pixmap, pixmap.rect());
}

} // namespace diorama
