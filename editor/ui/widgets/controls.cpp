#include "editor/ui/widgets/controls.h"

#include "editor/ui/widgets/theme.h"

#include <QAbstractItemView>
#include <QLocale>
#include <QPaintEvent>
#include <QPainter>
#include <QScreen>
#include <QStyle>
#include <QStyledItemDelegate>

#include <limits>

namespace diorama {

namespace {

constexpr int popupWidth = 280;

class ElidedLabel final : public QLabel {
public:
    [[nodiscard]] QSize minimumSizeHint() const override { return {0, QLabel::minimumSizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.drawText(contentsRect(), static_cast<int>(alignment()),
                         fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
    }
};

} // namespace

QString literalTooltip(const QString& text) {
    if (text.isEmpty()) {
        return text;
    }

    // Qt guesses whether a tooltip is markup. The tag settles that, so that the escapes are always read.
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString literalCaption(QString text) {
    // In a menu, a tab would begin the column of shortcuts.
    return text.replace('&', "&&").replace('\t', ' ');
}

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* noteLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    label->setWordWrap(true);
    label->setProperty("dim", true);
    return label;
}

QLabel* elidedLabel(const QString& text) {
    auto* label = new ElidedLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

QListView* thumbnailView(const QString& name, int thumbnailSide) {
    auto* view = new QListView;
    view->setAccessibleName(name);
    view->setViewMode(QListView::IconMode);
    view->setMovement(QListView::Static);
    view->setResizeMode(QListView::Adjust);
    view->setUniformItemSizes(true);
    view->setIconSize({thumbnailSide, thumbnailSide});
    view->setWordWrap(true);

    view->setDragDropMode(QAbstractItemView::DragOnly);
    view->setFocusPolicy(Qt::NoFocus);
    view->setContextMenuPolicy(Qt::ActionsContextMenu);
    return view;
}

QToolButton* iconButton(std::string_view icon, const QString& tooltip, const std::function<void()>& action) {
    auto* button = new QToolButton;
    button->setIcon(themedIcon(icon));
    button->setIconSize({16, 16});
    button->setToolTip(tooltip);
    button->setAccessibleName(tooltip);
    button->setFocusPolicy(Qt::TabFocus);
    QObject::connect(button, &QToolButton::clicked, button, action);
    return button;
}

QPushButton* textButton(const QString& text, const QString& tooltip, const std::function<void()>& action) {
    auto* button = new QPushButton(literalCaption(text));
    button->setToolTip(tooltip);
    button->setAutoDefault(false);
    button->setFocusPolicy(Qt::TabFocus);
    QObject::connect(button, &QPushButton::clicked, button, action);
    return button;
}

QPushButton* linkButton(const QString& text, const std::function<void()>& action) {
    QPushButton* button = textButton(text, {}, action);
    button->setProperty("link", true);
    button->setCursor(Qt::PointingHandCursor);
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return button;
}

QToolButton* menuButton(QMenu* menu, const QString& tooltip) {
    auto* button = new QToolButton;
    button->setMenu(menu);
    button->setToolTip(tooltip);
    button->setAccessibleName(tooltip);
    button->setIconSize({16, 16});
    button->setPopupMode(QToolButton::InstantPopup);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setFocusPolicy(Qt::TabFocus);
    button->setProperty("dropDown", true);
    return button;
}

QComboBox* comboBox() {
    auto* combo = new QComboBox;
    combo->setMaxVisibleItems(20);
    // The default delegate ignores the style sheet.
    combo->setItemDelegate(new QStyledItemDelegate(combo));
    return combo;
}

QComboBox* narrowCombo() {
    QComboBox* combo = comboBox();
    combo->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    combo->setFocusPolicy(Qt::TabFocus);
    return combo;
}

QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins({});
    row->setSpacing(3);

    for (QWidget* widget : widgets) {
        if (widget) {
            // A widget that ignores its size hint would get no width unless it stretched.
            const bool stretches = widget->sizePolicy().horizontalPolicy() == QSizePolicy::Ignored;
            row->addWidget(widget, stretches ? 1 : 0);
        } else {
            row->addStretch(1);
        }
    }
    return row;
}

QVBoxLayout* columnIn(QWidget* parent, int spacing) {
    auto* column = new QVBoxLayout(parent);
    column->setContentsMargins({});
    column->setSpacing(spacing);
    return column;
}

void showPopup(QWidget* anchor, std::initializer_list<QWidget*> contents, int height) {
    auto* popup = new QFrame(anchor, Qt::Popup);
    popup->setObjectName("popup");
    popup->setAttribute(Qt::WA_DeleteOnClose);
    popup->setAttribute(Qt::WA_NoMouseReplay);

    QVBoxLayout* column = columnIn(popup, 6);
    column->setContentsMargins(8, 8, 8, 8);
    for (QWidget* widget : contents) {
        column->addWidget(widget);
    }
    popup->resize(popupWidth, height > 0 ? height : popup->sizeHint().height());

    // Its right edge lines up with the anchor's, unless that would push it off the left of the screen.
    const QRect room = anchor->screen()->availableGeometry();
    QPoint corner = anchor->mapToGlobal(anchor->rect().bottomRight()) + QPoint(-popup->width(), 3);
    if (corner.y() + popup->height() > room.bottom()) {
        corner.ry() -= popup->height() + anchor->height() + 5;
    }
    popup->move(std::max(corner.x(), room.left()), corner.y());
    popup->show();
}

void removeLengthLimit(QLineEdit& field) {
    // Setting the limit also resets the selection and the cursor, so it is done only once, and they are put back.
    constexpr int noLimit = std::numeric_limits<int>::max();
    if (field.maxLength() == noLimit) {
        return;
    }

    const int selectionStart = field.selectionStart();
    const int selectionLength = field.selectionLength();
    const int cursor = field.cursorPosition();
    field.setMaxLength(noLimit);
    field.setCursorPosition(cursor);
    if (selectionLength > 0) {
        field.setSelection(selectionStart, selectionLength);
    }
}

void setStyleFlag(QWidget* widget, const char* name, bool on) {
    if (widget->property(name).toBool() != on) {
        widget->setProperty(name, on);

        // Qt does not match the style sheet again by itself when a property changes.
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
        widget->update();
    }
}

QListWidget* sentenceList(const std::vector<std::string>& sentences, const QString& name) {
    auto* list = new QListWidget;
    list->setAccessibleName(name);
    list->setWordWrap(true);
    list->setSpacing(2);
    list->setTextElideMode(Qt::ElideMiddle);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setSelectionMode(QAbstractItemView::NoSelection);

    for (const std::string& sentence : sentences) {
        list->addItem(QString::fromStdString(sentence));
    }
    return list;
}

QString timeInWords(const QDateTime& time) {
    return QLocale().toString(time, "d MMM yyyy, HH:mm:ss");
}

QColor toQColor(const Vec4& color) {
    const glm::vec4 clamped(clamp(color, 0.0, 1.0));
    return QColor::fromRgbF(clamped.r, clamped.g, clamped.b, clamped.a);
}

Vec4 toVec4(const QColor& color) {
    // Three decimals tell all 256 levels apart, and keep the file readable.
    const Vec4 thousandths = Vec4(color.red(), color.green(), color.blue(), color.alpha()) / 0.255;
    return round(thousandths) / 1000.0;
}

} // namespace diorama
