#include "editor/ui/actions/action_registry.h"

#include "editor/ui/actions/keymaps.h"
#include "editor/ui/actions/position_shortcuts.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/theme.h"
#include "engine/core/assert.h"

#include <QMenu>
#include <QMenuBar>
#include <QRegularExpression>
#include <QSettings>
#include <QWidget>

namespace diorama {

namespace {

Keymap savedKeymap() {
    const int saved = QSettings().value("shortcuts/keymap").toInt();
    return static_cast<Keymap>(std::clamp(saved, 0, static_cast<int>(Keymap::TrenchBroom)));
}

QString menuPathOf(const QMenu* menu) {
    QStringList titles;
    for (const QMenu* above = menu; above; above = qobject_cast<QMenu*>(above->parent())) {
        titles.prepend(plainText(above->menuAction()->text()));
    }
    return titles.join(" › ");
}

} // namespace

ActionRegistry::ActionRegistry(QMainWindow& window, Document& document)
    : m_window(window), m_document(document), m_keymap(savedKeymap()),
      m_customShortcuts(QSettings().value("shortcuts/own").toMap()) {
    // It makes itself a child of the registry.
    new PositionShortcuts(*this, window);
}

QAction* ActionRegistry::add(QMenu* menu, ActionSpec spec, std::function<void()> run) {
    auto* action = new QAction(themedIcon(spec.icon), spec.text, this);
    action->setObjectName(spec.id);
    action->setCheckable(spec.checked != nullptr);
    action->setIconVisibleInMenu(!action->isCheckable());

    connect(action, &QAction::triggered, this, [this, run = std::move(run)] {
        m_cancelledDrag = m_document.cancelGesture();
        commitTyping(m_window);
        emit aboutToRun(QPrivateSignal());

        run();
        refresh();
        emit ran(QPrivateSignal());
    });

    // The window gets the action as well, so that its shortcut does not depend on its menu.
    menu->addAction(action);
    m_window.addAction(action);

    m_entries.push_back({std::move(spec), menuPathOf(menu), action});
    applyShortcuts(m_entries.back());
    return action;
}

QAction* ActionRegistry::operator[](const QString& id) const {
    const auto found = std::ranges::find_if(m_entries, [&](const Entry& entry) { return entry.spec.id == id; });
    DIORAMA_ASSERT(found != m_entries.end());
    return found->action;
}

void ActionRegistry::refresh() {
    for (const auto& [spec, menu, action] : m_entries) {
        action->setEnabled(!spec.enabled || spec.enabled());
        action->setChecked(spec.checked && spec.checked());
    }
}

void ActionRegistry::applyShortcuts(const Entry& entry) const {
    // The designer's own shortcuts win over the keymap's, and those win over the defaults.
    const QString& id = entry.spec.id;
    const QString inKeymap = keymapChanges(m_keymap).value(id, entry.spec.shortcuts);
    Shortcuts shortcuts = QKeySequence::listFromString(m_customShortcuts.value(id, inKeymap).toString());
    shortcuts.removeAll(QKeySequence());
    entry.action->setShortcuts(shortcuts);

    QString tooltip = plainText(entry.action->text());
    if (!shortcuts.isEmpty()) {
        tooltip = QString("%1  (%2)").arg(tooltip, shortcuts.front().toString(QKeySequence::NativeText));
    }
    entry.action->setToolTip(tooltip);
}

void ActionRegistry::applyAllShortcuts() const {
    for (const Entry& entry : m_entries) {
        applyShortcuts(entry);
    }
}

void ActionRegistry::setKeymap(Keymap keymap) {
    m_keymap = keymap;
    m_customShortcuts.clear();
    m_movementKeys.reset();

    QSettings settings;
    settings.setValue("shortcuts/keymap", static_cast<int>(keymap));
    settings.remove("shortcuts/own");
    applyAllShortcuts();
}

void ActionRegistry::setShortcuts(const QString& id, const Shortcuts& shortcuts) {
    m_customShortcuts[id] = QKeySequence::listToString(shortcuts);
    QSettings().setValue("shortcuts/own", m_customShortcuts);
    applyAllShortcuts();
}

QStringList ActionRegistry::conflictsOf(const Entry& entry, const KeyboardLayout& layout) const {
    const Shortcuts own = entry.action->shortcuts();
    const auto isOwn = [&](const QKeySequence& keys) {
        return std::ranges::any_of(own, [&](const QKeySequence& each) { return layout.isSamePress(each, keys); });
    };

    QStringList names;
    for (const Entry& other : m_entries) {
        if (&other != &entry && std::ranges::any_of(other.action->shortcuts(), isOwn)) {
            names << plainText(other.spec.text);
        }
    }

    // Alt with its underlined letter opens a menu.
    if (const auto* bar = m_window.findChild<QMenuBar*>({}, Qt::FindDirectChildrenOnly)) {
        for (const QAction* menu : bar->actions()) {
            if (isOwn(QKeySequence::mnemonic(menu->text()))) {
                names << tr("The %1 menu").arg(plainText(menu->text()));
            }
        }
    }
    return names;
}

QString plainText(QString caption) {
    // The character after the & stays, so a doubled & becomes a single one.
    static const QRegularExpression marker("&(.)");
    return caption.replace(marker, "\\1").remove(u'…');
}

} // namespace diorama
