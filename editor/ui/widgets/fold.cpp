#include "editor/ui/widgets/fold.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"

#include <QAbstractButton>
#include <QApplication>
#include <QPaintEvent>
#include <QPainter>
#include <QPushButton>
#include <QSettings>

namespace diorama {

class Fold::Header final : public QAbstractButton {
public:
    explicit Header(Level level) : m_level(level) {
        setCheckable(true);
        setFocusPolicy(Qt::TabFocus);
        setAttribute(Qt::WA_Hover);
    }

    [[nodiscard]] QSize sizeHint() const override {
        return {0, fontMetrics().height() + (m_level == Level::Major ? 10 : 7)};
    }

    QString summary;
    bool highlighted = false;

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const QPalette colors = QApplication::palette();
        QPainter painter(this);
        if (m_level == Level::Major || underMouse() || hasFocus()) {
            painter.fillRect(rect(), underMouse() || hasFocus() ? colors.button() : colors.alternateBase());
        }
        const int left = m_level == Level::Major ? 4 : 0;
        paintIcon(painter, isChecked() ? "down" : "right", QRect(left, (height() - 14) / 2, 14, 14),
                  colors.color(QPalette::PlaceholderText));
        QFont titleFont = font();
        titleFont.setBold(m_level == Level::Major);
        const QRect area = rect().adjusted(left + 17, 0, -6, 0);
        const int room = area.width() - QFontMetrics(titleFont).horizontalAdvance(accessibleName()) - 10;
        painter.setPen(colors.color(highlighted ? QPalette::Link : QPalette::PlaceholderText));
        painter.drawText(area, Qt::AlignVCenter | Qt::AlignRight,
                         fontMetrics().elidedText(summary, Qt::ElideRight, room));
        painter.setFont(titleFont);
        painter.setPen(colors.color(QPalette::Text));
        painter.drawText(area, Qt::AlignVCenter, accessibleName());
    }

private:
    Level m_level;
};

Fold::Fold(const QString& title, const QString& key, bool openAtFirst, Builder builder, Level level)
    : m_header(new Header(level)), m_body(new QWidget), m_builder(std::move(builder)) {
    setObjectName(key);
    m_header->setAccessibleName(title);
    QVBoxLayout* column = columnIn(this, 0);
    column->addWidget(m_header);
    column->addWidget(m_body);
    columnIn(m_body)->setContentsMargins(level == Level::Major ? QMargins(8, 5, 3, 6) : QMargins(0, 2, 0, 8));
    setOpen(QSettings().value("folds/" + key, openAtFirst).toBool());
    connect(m_header, &Header::toggled, this, [this, key](bool open) {
        QSettings().setValue("folds/" + key, open);
        setOpen(open);
    });
}

void Fold::setSummary(const QString& text, bool highlighted) {
    if (std::pair(text, highlighted) != std::pair(m_header->summary, m_header->highlighted)) {
        m_header->summary = text;
        m_header->highlighted = highlighted;
        m_header->setAccessibleDescription(text);
        m_header->update();
    }
}

QString Fold::summary() const {
    return m_header->summary;
}

void Fold::setOpen(bool open) {
    if (open && m_builder) {
        std::exchange(m_builder, nullptr)(*static_cast<QVBoxLayout*>(m_body->layout()));
    }
    m_header->setChecked(open);
    m_body->setHidden(!open);
}

} // namespace diorama
