#include "editor/ui/panes/storey_strip.h"

#include "editor/document/number_text.h"
#include "editor/operations/storey_edits.h"
#include "editor/ui/dialogs/storey_dialog.h"
#include "editor/ui/widgets/controls.h"

#include <QFrame>

namespace diorama {

namespace {

/// A taller building shows this many of its storeys, around the current one.
constexpr std::size_t maxStoreyButtons = 8;
/// In logical pixels. A longer name is shortened.
constexpr int maxStoreyNameWidth = 110;

class StoreyStrip final : public QFrame {
public:
    explicit StoreyStrip(Viewport& viewport) : m_viewport(viewport), m_document(viewport.paneContext().document) {
        setObjectName("storeyStrip");
        QHBoxLayout* row = rowOf({});
        row->setContentsMargins(2, 2, 2, 2);
        row->setSpacing(1);
        setLayout(row);

        m_all = addButton([] { return std::nullopt; });
        m_all->setText(QObject::tr("All"));
        m_all->setToolTip(QObject::tr("Show all storeys"));
        for (std::size_t i = 0; i < m_buttons.size(); ++i) {
            m_buttons[i] = addButton([this, i] { return m_first + i; });
        }
        row->addWidget(iconButton("edit", QObject::tr("Name and correct the storeys"),
                                  [this] { editStoreys(window(), m_document); }));

        connect(&m_document, &Document::insideChanged, this, &StoreyStrip::refresh);
        connect(&viewport, &Viewport::paneChanged, this, &StoreyStrip::refresh);
        hide();
    }

private:
    QToolButton* addButton(const std::function<std::optional<std::size_t>()>& storey) {
        auto* button = new QToolButton;
        button->setCheckable(true);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QToolButton::clicked, this, [this, storey] {
            InsideOptions options = m_document.inside();
            options.storey = storey();
            m_document.setInside(options);
        });
        layout()->addWidget(button);
        return button;
    }

    void refresh() {
        const std::span<const Storey> storeys = storeysOf(m_document);
        const Pane& pane = m_viewport.pane();
        setHidden(storeys.size() < 2 || pane.section.kind != SectionKind::None || pane.isWhole);

        const std::optional<std::size_t> current = m_document.inside().storey;
        const std::size_t count = std::min(storeys.size(), m_buttons.size());
        m_first = std::min(std::max(current.value_or(0), count / 2) - count / 2, storeys.size() - count);
        m_all->setChecked(!current);

        for (std::size_t i = 0; i < m_buttons.size(); ++i) {
            m_buttons[i]->setVisible(i < count);
            if (i < count) {
                showStorey(*m_buttons[i], storeys, m_first + i, current == m_first + i);
            }
        }
    }

    /// The current storey shows its name, if it has one. The others show their numbers.
    void showStorey(QToolButton& button, std::span<const Storey> storeys, std::size_t index, bool isCurrent) const {
        const Storey& storey = storeys[index];
        const QString title = storey.name.empty() ? QObject::tr("Storey %1").arg(index + 1) : toQString(storey.name);
        const bool showsName = isCurrent && !storey.name.empty();

        button.setText(showsName ? literalCaption(fontMetrics().elidedText(title, Qt::ElideRight, maxStoreyNameWidth))
                                 : QString::number(index + 1));
        button.setToolTip(literalTooltip(QObject::tr("%1, at %2 m").arg(title, formatNumber(storey.floor))));
        button.setAccessibleName(title);
        button.setChecked(isCurrent);
    }

    Viewport& m_viewport;
    Document& m_document;
    QToolButton* m_all = nullptr;
    std::array<QToolButton*, maxStoreyButtons> m_buttons{};
    /// The storey of the first button.
    std::size_t m_first = 0;
};

} // namespace

QWidget* makeStoreyStrip(Viewport& viewport) {
    return new StoreyStrip(viewport);
}

} // namespace diorama
