#include "editor/ui/actions/keyboard_layout.h"

#include <private/qkeymapper_p.h>

#include <array>
#include <string_view>

namespace diorama {

namespace {

/// A row of the keyboard, whose keys have consecutive codes.
struct KeyRow {
    std::uint32_t firstCode = 0;
    std::string_view keys;
};

/// Qt's number for each of these keys is its character.
constexpr std::array<KeyRow, 4> usRows{
    {{10, "1234567890-="}, {24, "QWERTYUIOP[]"}, {38, "ASDFGHJKL;'`"}, {51, "\\ZXCVBNM,./"}}};

/// This is the bit of AltGr among the native modifiers, which X11 calls Mod5. Qt's own modifiers leave it out.
constexpr std::uint32_t altGrMask = 0x80;

std::optional<Qt::Key> usKeyAt(KeyPosition position) {
    const auto code = static_cast<std::uint32_t>(position);
    for (const KeyRow& row : usRows) {
        if (code >= row.firstCode && code - row.firstCode < row.keys.size()) {
            return static_cast<Qt::Key>(row.keys[code - row.firstCode]);
        }
    }
    return std::nullopt;
}

/// Finds what a key types in the layout that is in use, with no modifier or with Shift. Qt has no public way to ask.
Qt::Key typedAt(KeyPosition position, Qt::KeyboardModifiers modifiers) {
    QKeyEvent press(QEvent::KeyPress, 0, modifiers, static_cast<std::uint32_t>(position), 0, 0);

    // Qt lists each way to read the press, such as Shift+3 and #. The one that has used up Shift is what it types.
    for (const auto reading : QKeyMapper::possibleKeys(&press)) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 7, 0)
        const QKeyCombination keys = reading;
#else
        const QKeyCombination keys = QKeyCombination::fromCombined(reading);
#endif
        if (keys.keyboardModifiers() == Qt::NoModifier) {
            return keys.key();
        }
    }
    return Qt::Key_unknown;
}

bool isDigitKey(int key) {
    return key >= Qt::Key_0 && key <= Qt::Key_9;
}

/// Keys that type nothing, such as F1, have numbers above those of all characters.
bool isCharacterKey(int key) {
    return key > Qt::Key_Space && key <= QChar::LastValidCodePoint;
}

bool isOfAnotherAlphabet(int key) {
    return isCharacterKey(key) && QChar::script(key) > QChar::Script_Latin;
}

/// Applies the rules of keyByPosition() to a key that types `typed`.
std::optional<Qt::Key> keyStoodFor(KeyPosition position, int typed) {
    const std::optional<Qt::Key> usKey = usKeyAt(position);
    if (!usKey || isOfAnotherAlphabet(typed)) {
        return usKey;
    }

    // An on-screen keyboard may put anything at the codes of the digit row.
    if (isDigitKey(*usKey) &&
        (typedAt(position, Qt::NoModifier) == *usKey || typedAt(position, Qt::ShiftModifier) == *usKey)) {
        return usKey;
    }
    return std::nullopt;
}

} // namespace

KeyPosition usPositionOf(int key) {
    for (const KeyRow& row : usRows) {
        if (const auto found = std::ranges::find(row.keys, key); found != row.keys.end()) {
            return static_cast<KeyPosition>(row.firstCode + (found - row.keys.begin()));
        }
    }
    return KeyPosition::None;
}

KeyPosition positionOf(const QKeyEvent& event) {
    if (event.nativeScanCode() == 0) {
        return usPositionOf(event.key());
    }
    return static_cast<KeyPosition>(event.nativeScanCode());
}

QString labelOf(KeyPosition position) {
    Qt::Key key = typedAt(position, Qt::NoModifier);
    if (key == Qt::Key_unknown) {
        key = usKeyAt(position).value_or(Qt::Key_unknown);
    }
    return QKeySequence(key).toString(QKeySequence::NativeText);
}

std::optional<Qt::Key> keyByPosition(const QKeyEvent& event) {
    // With AltGr a key means what it types. That is how a French keyboard reaches [ and ].
    // Qt would miss it whenever AltGr is up again by the time that a busy editor gets to the press.
    if ((event.nativeModifiers() & altGrMask) != 0) {
        return static_cast<Qt::Key>(event.key());
    }
    return keyStoodFor(static_cast<KeyPosition>(event.nativeScanCode()), event.key());
}

QKeyCombination shortcutOf(const QKeyEvent& event) {
    Qt::KeyboardModifiers modifiers =
        event.modifiers() & (Qt::ShiftModifier | Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);

    if (const std::optional<Qt::Key> key = keyByPosition(event)) {
        return QKeyCombination(modifiers, *key);
    }

    // Qt reports Shift+Tab as a key of its own.
    if (event.key() == Qt::Key_Backtab) {
        return QKeyCombination(modifiers, Qt::Key_Tab);
    }

    // Shift was used up in typing a sign such as +.
    if (isCharacterKey(event.key()) && !QChar::isLetterOrNumber(event.key())) {
        modifiers.setFlag(Qt::ShiftModifier, false);
    }
    return QKeyCombination(modifiers, static_cast<Qt::Key>(event.key()));
}

KeyboardLayout::KeyboardLayout() {
    for (const KeyRow& row : usRows) {
        for (const char usKey : row.keys) {
            const KeyPosition position = usPositionOf(usKey);
            const Qt::Key plain = typedAt(position, Qt::NoModifier);
            const Qt::Key shifted = typedAt(position, Qt::ShiftModifier);
            const Qt::Key key = keyStoodFor(position, plain).value_or(plain);

            // If two keys type the same character, the one that needs no Shift wins.
            if (isCharacterKey(shifted) && !isDigitKey(shifted) && !m_presses.contains(shifted)) {
                m_presses[shifted] = QKeyCombination(Qt::ShiftModifier, key);
            }
            if (isCharacterKey(plain)) {
                m_presses[plain] = QKeyCombination(key);
            }
        }
    }

    // A key that is reached by its position is that press, even if another key types the same character.
    for (const QKeyCombination press : m_presses.values()) {
        m_presses.remove(press.key());
    }
}

QKeyCombination KeyboardLayout::pressFor(QKeyCombination shortcut) const {
    const QKeyCombination press = m_presses.value(shortcut.key(), QKeyCombination(shortcut.key()));
    return QKeyCombination(shortcut.keyboardModifiers() | press.keyboardModifiers(), press.key());
}

bool KeyboardLayout::isSamePress(const QKeySequence& first, const QKeySequence& second) const {
    return !first.isEmpty() && !second.isEmpty() && pressFor(first[0]) == pressFor(second[0]);
}

} // namespace diorama
