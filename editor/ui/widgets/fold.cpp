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

/// The button at the top of a fold. It is checked while the fold is open, and its accessible name is the title.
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
        const bool isMajor = m_level == Level::Major;
        QPainter painter(this);

        if (underMouse() || hasFocus()) {
            painter.fillRect(rect(), colors.button());
        } else if (isMajor) {
            painter.fillRect(rect(), colors.alternateBase());
        }

        constexpr int arrowSize = 14;
        const QRect arrow(isMajor ? 4 : 0, (height() - arrowSize) / 2, arrowSize, arrowSize);
        paintIcon(painter, isChecked() ? "down" : "right", arrow, colors.color(QPalette::PlaceholderText));

        // The summary is shortened to the room that the title leaves.
        QFont titleFont = font();
        titleFont.setBold(isMajor);
        const QRect textArea = rect().adjusted(arrow.left() + arrowSize + 3, 0, -6, 0);
        const int summaryWidth = textArea.width() - QFontMetrics(titleFont).horizontalAdvance(accessibleName()) - 10;
        painter.setPen(colors.color(highlighted ? QPalette::Link : QPalette::PlaceholderText));
        painter.drawText(textArea, Qt::AlignVCenter | Qt::AlignRight,
                         fontMetrics().elidedText(summary, Qt::ElideRight, summaryWidth));

        painter.setFont(titleFont);
        painter.setPen(colors.color(QPalette::Text));
        painter.drawText(textArea, Qt::AlignVCenter, accessibleName());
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
    if (text != m_header->summary || highlighted != m_header->highlighted) {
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
        const Builder build = std::exchange(m_builder, nullptr);
        build(*static_cast<QVBoxLayout*>(m_body->layout()));
    }

    m_header->setChecked(open);
    m_body->setHidden(!open);
}

} // namespace diorama
