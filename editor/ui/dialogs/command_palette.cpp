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

/// How well a name fits what was typed. The best comes first.
enum class MatchRank : std::uint8_t { WholeName, StartOfName, WordsInName, WordsInNameOrPlace };

template <class T>
struct RankedMatch {
    MatchRank rank{};
    const T* item = nullptr;
};

/// `words` are those of `text`. The result is unset if one of them is in neither the name nor the place.
std::optional<MatchRank> rankOf(const QString& name, const QString& place, const QString& text,
                                const QStringList& words) {
    const auto inName = [&](const QString& word) { return name.contains(word, Qt::CaseInsensitive); };
    const auto inEither = [&](const QString& word) {
        return inName(word) || place.contains(word, Qt::CaseInsensitive);
    };
    if (!std::ranges::all_of(words, inEither)) {
        return std::nullopt;
    }

    if (name.startsWith(text, Qt::CaseInsensitive)) {
        return name.size() == text.size() ? MatchRank::WholeName : MatchRank::StartOfName;
    }
    return std::ranges::all_of(words, inName) ? MatchRank::WordsInName : MatchRank::WordsInNameOrPlace;
}

/// Returns the enabled actions that match, with the best first. Those of one rank keep their order.
std::vector<RankedMatch<ActionRegistry::Entry>> matchingCommands(const ActionRegistry& registry, const QString& text,
                                                                 const QStringList& words) {
    std::vector<RankedMatch<ActionRegistry::Entry>> matches;
    for (const ActionRegistry::Entry& entry : registry.entries()) {
        const std::optional<MatchRank> rank = rankOf(plainText(entry.action->text()), entry.menu, text, words);
        if (rank && entry.action->isEnabled()) {
            matches.push_back({*rank, &entry});
        }
    }

    std::ranges::stable_sort(matches, {}, &RankedMatch<ActionRegistry::Entry>::rank);
    return matches;
}

/// Returns the objects that match best, in the same kind of order. None matches until something is typed.
std::vector<RankedMatch<Spatial>> matchingObjects(const Scene& scene, const QString& text, const QStringList& words) {
    if (words.isEmpty()) {
        return {};
    }

    std::vector<RankedMatch<Spatial>> matches;
    walk(scene.root(), [&](const Spatial& spatial) {
        const bool isRoot = !spatial.id;
        if (isRoot) {
            return;
        }
        if (const std::optional<MatchRank> rank = rankOf(displayName(spatial), {}, text, words)) {
            matches.push_back({*rank, &spatial});
        }
    });

    std::ranges::stable_sort(matches, {}, &RankedMatch<Spatial>::rank);
    matches.resize(std::min(maxObjects, matches.size()));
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

void CommandPalette::addCommandRow(const ActionRegistry::Entry& entry) {
    QAction* action = entry.action;

    // A blank icon keeps the names in line.
    QIcon icon = action->icon();
    if (icon.isNull()) {
        QPixmap blank(16, 16);
        blank.fill(Qt::transparent);
        icon = QIcon(blank);
    }

    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    addRow(icon, plainText(action->text()), entry.menu, keys, [action] { action->trigger(); });
}

void CommandPalette::addObjectRow(const Spatial& spatial) {
    // This runs after the palette has closed, so it must not capture `this`.
    const auto selectAndFrame = [&registry = m_registry, &document = m_document, id = spatial.id] {
        document.select({id}, SelectMode::Replace);
        registry["view.frame"]->trigger();
    };

    const Node& group = *spatial.parent();
    const QString place = group.id ? tr("Object in %1").arg(displayName(group)) : tr("Object");
    addRow(themedIcon(iconNameOf(spatial)), displayName(spatial), place, {}, selectAndFrame);
}

void CommandPalette::search(const QString& text) {
    const QString wanted = text.simplified();
    const QStringList words = wanted.split(' ', Qt::SkipEmptyParts);

    m_list->clear();
    m_choices.clear();
    for (const auto& match : matchingCommands(m_registry, wanted, words)) {
        addCommandRow(*match.item);
    }
    for (const auto& match : matchingObjects(m_document.scene(), wanted, words)) {
        addObjectRow(*match.item);
    }
    m_list->setCurrentItem(m_list->topLevelItem(0));
}

void CommandPalette::choose() {
    if (const int row = m_list->currentIndex().row(); row >= 0) {
        // The choice runs once the palette has closed, since it may open a dialog or take the keyboard.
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
