#pragma once

#include <QKeyEvent>
#include <QKeySequence>

#include <optional>

namespace diorama {

/// Where a key is on the keyboard, whatever it types. The number is the key code that X11 and Wayland share.
// NOLINTNEXTLINE(performance-enum-size): any key code is a value, and only one of them has a name.
enum class KeyPosition : std::uint32_t { None = 0 };

/// Finds where a US keyboard has a key. It is None for all but the letters, digits and punctuation.
KeyPosition usPositionOf(int key);
/// An event that a program made up has no position, and is taken to come from a US keyboard.
KeyPosition positionOf(const QKeyEvent& event);
/// Gives what is printed on a key, in the layout that is in use.
QString labelOf(KeyPosition position);

/// Gives the key that a press stands for in shortcuts, where Qt would get that wrong:
///
/// - A key of the digit row is its digit, with or without Shift. A French keyboard types & and 1 on the first.
/// - A letter of another alphabet is the key that a US keyboard has there. A Russian keyboard types Ц in place of W.
/// - A key with AltGr is what it types, even in the digit row.
std::optional<Qt::Key> keyByPosition(const QKeyEvent& event);

/// Gives the shortcut to save for a press.
QKeyCombination shortcutOf(const QKeyEvent& event);

/// Tells which shortcuts are one press in the layout that was in use as it was made, as # and Shift+3 are in the US.
class KeyboardLayout {
public:
    KeyboardLayout();

    [[nodiscard]] bool isSamePress(const QKeySequence& first, const QKeySequence& second) const;

private:
    [[nodiscard]] QKeyCombination pressFor(QKeyCombination shortcut) const;

    /// It maps each character to the press that types it.
    QHash<int, QKeyCombination> m_presses;
};

} // namespace diorama
