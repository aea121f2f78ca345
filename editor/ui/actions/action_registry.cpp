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

ActionRegistry::ActionRegistry(QMainWindow& window, Document& document)
    : m_window(window), m_document(document),
      m_keymap(static_cast<Keymap>(std::clamp(QSettings().value("shortcuts/keymap").toInt(), 0, 2))),
      m_own(QSettings().value("shortcuts/own").toMap()) {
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
    menu->addAction(action);
    m_window.addAction(action);
    QStringList path;
    for (const QMenu* above = menu; above; above = qobject_cast<QMenu*>(above->parent())) {
        path.prepend(plainText(above->menuAction()->text()));
    }
    applyShortcuts(m_entries.emplace_back(Entry{std::move(spec), path.join(" › "), action}));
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
    const QString& id = entry.spec.id;
    Shortcuts shortcuts = QKeySequence::listFromString(
        m_own.value(id, keymapChanges(m_keymap).value(id, entry.spec.shortcuts)).toString());
    shortcuts.removeAll(QKeySequence());
    entry.action->setShortcuts(shortcuts);
    const QString name = plainText(entry.action->text());
    entry.action->setToolTip(shortcuts.isEmpty()
                                 ? name
                                 : QString("%1  (%2)").arg(name, shortcuts.front().toString(QKeySequence::NativeText)));
}

void ActionRegistry::setKeymap(Keymap keymap) {
    m_keymap = keymap;
    m_own.clear();
    m_movementKeys.reset();
    QSettings settings;
    settings.setValue("shortcuts/keymap", static_cast<int>(keymap));
    settings.remove("shortcuts/own");
    std::ranges::for_each(m_entries, [&](const Entry& entry) { applyShortcuts(entry); });
}

void ActionRegistry::setShortcuts(const QString& id, const Shortcuts& shortcuts) {
    m_own[id] = QKeySequence::listToString(shortcuts);
    QSettings().setValue("shortcuts/own", m_own);
    std::ranges::for_each(m_entries, [&](const Entry& entry) { applyShortcuts(entry); });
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
    static const QRegularExpression marker("&(.)");
    return caption.replace(marker, "\\1").remove(u'…');
}

} // namespace diorama
