#include "editor/ui/dialogs/command_palette.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/appearance.h"

#include <QAction>
#include <QKeySequence>
#include <QLineEdit>
#include <QPixmap>
#include <QTimer>
#include <QTreeWidgetItem>
#include <QVBoxLayout>

namespace diorama {

namespace {

constexpr std::size_t maxObjects = 50;

/// Lower is better. Nothing if a word is in neither the name nor the place.
std::optional<int> rankOf(const QString& name, const QString& place, const QString& text, const QStringList& words) {
    const auto inName = [&](const QString& word) { return name.contains(word, Qt::CaseInsensitive); };
    if (!std::ranges::all_of(
            words, [&](const QString& word) { return inName(word) || place.contains(word, Qt::CaseInsensitive); })) {
        return std::nullopt;
    }
    if (name.startsWith(text, Qt::CaseInsensitive)) {
        return name.size() == text.size() ? 0 : 1;
    }
    return std::ranges::all_of(words, inName) ? 2 : 3;
}

/// The best matches, in their first order among equals.
template <class T>
std::vector<std::pair<int, T>> best(std::vector<std::pair<int, T>> matches, std::size_t most) {
    std::ranges::stable_sort(matches, {}, &std::pair<int, T>::first);
    matches.resize(std::min(most, matches.size()));
    return matches;
}

} // namespace

CommandPalette::CommandPalette(const ActionRegistry& registry, Document& document)
    : QFrame(&registry.window(), Qt::Popup), m_registry(registry), m_document(document), m_list(new QTreeWidget) {
    setObjectName("commandPalette");
    setAttribute(Qt::WA_DeleteOnClose);
    auto* input = new QLineEdit;
    input->setPlaceholderText(tr("Search commands and objects"));
    m_list->setColumnCount(3);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(false);
    m_list->setUniformRowHeights(true);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setColumnWidth(0, 260);
    m_list->setColumnWidth(1, 190);
    QVBoxLayout* column = columnIn(this, 6);
    column->setContentsMargins(8, 8, 8, 8);
    column->addWidget(input);
    column->addWidget(m_list);
    connect(input, &QLineEdit::textChanged, this, &CommandPalette::search);
    connect(m_list, &QTreeWidget::itemClicked, this, &CommandPalette::choose);
    search({});
    resize(600, 380);
    move(parentWidget()->mapToGlobal(QPoint((parentWidget()->width() - width()) / 2, 70)));
    show();
    input->setFocus();
}

void CommandPalette::addRow(const QIcon& icon, const QString& name, const QString& place, const QString& keys,
                            std::function<void()> run) {
    auto* item = new QTreeWidgetItem(m_list, {name, place, keys});
    item->setIcon(0, icon);
    item->setSizeHint(0, {0, fontMetrics().height() + 8});
    item->setForeground(1, palette().placeholderText());
    item->setTextAlignment(2, Qt::AlignRight | Qt::AlignVCenter);
    m_choices.push_back(std::move(run));
}

void CommandPalette::search(const QString& text) {
    const QString wanted = text.simplified();
    const QStringList words = wanted.split(' ', Qt::SkipEmptyParts);
    std::vector<std::pair<int, const ActionRegistry::Entry*>> commands;
    for (const ActionRegistry::Entry& entry : m_registry.entries()) {
        if (const std::optional<int> rank = rankOf(plainText(entry.action->text()), entry.menu, wanted, words);
            rank && entry.action->isEnabled()) {
            commands.emplace_back(*rank, &entry);
        }
    }
    std::vector<std::pair<int, const Spatial*>> objects;
    walk(m_document.scene().root(), [&](const Spatial& spatial) {
        if (const std::optional<int> rank =
                spatial.id && !words.isEmpty() ? rankOf(displayName(spatial), {}, wanted, words) : std::nullopt) {
            objects.emplace_back(*rank, &spatial);
        }
        return !words.isEmpty();
    });

    m_list->clear();
    m_choices.clear();
    QPixmap blank(16, 16);
    blank.fill(Qt::transparent);
    for (const auto& [rank, entry] : best(commands, commands.size())) {
        QAction* action = entry->action;
        addRow(action->icon().isNull() ? QIcon(blank) : action->icon(), plainText(action->text()), entry->menu,
               action->shortcut().toString(QKeySequence::NativeText), [action] { action->trigger(); });
    }
    for (const auto& [rank, spatial] : best(std::move(objects), maxObjects)) {
        const QString place =
            spatial->parent()->id ? tr("Object in %1").arg(displayName(*spatial->parent())) : tr("Object");
        addRow(themedIcon(iconNameOf(*spatial)), displayName(*spatial), place, {},
               [&registry = m_registry, &document = m_document, id = spatial->id] {
                   document.select({id}, SelectMode::Replace);
                   registry["view.frame"]->trigger();
               });
    }
    m_list->setCurrentItem(m_list->topLevelItem(0));
}

void CommandPalette::choose() {
    if (const int row = m_list->currentIndex().row(); row >= 0) {
        QTimer::singleShot(0, &m_registry, m_choices[row]);
        close();
    }
}

void CommandPalette::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        choose();
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const int row = m_list->currentIndex().row() + (key == Qt::Key_Up ? -1 : 1);
        if (QTreeWidgetItem* item = m_list->topLevelItem(row)) {
            m_list->setCurrentItem(item);
        }
    } else {
        QFrame::keyPressEvent(event);
    }
}

} // namespace diorama
