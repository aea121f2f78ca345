#pragma once

#include "editor/document/document.h"

namespace diorama {

/// A run of commands that shows live and becomes one undo step, such as a drag. A document has one at a time: anything
/// else that changes the document rolls the gesture back first, after which it ignores all calls.
class Gesture {
public:
    Gesture(Document& document, QString text);
    Gesture(const Gesture&) = delete;
    Gesture& operator=(const Gesture&) = delete;
    /// Rolls back, unless it was committed.
    ~Gesture() { cancel(); }

    [[nodiscard]] bool isActive() const { return m_document.m_gesture == this; }

    /// Applies a command. If it is an error or the scene refuses it, the document says so, and the gesture goes on
    /// without it.
    bool update(Result<Command> command, const std::optional<std::vector<Id>>& select = std::nullopt);
    /// These do the same, but the caller reports the refusal.
    Result<> attempt(Command command, const std::optional<std::vector<Id>>& select = std::nullopt);
    Result<> attempt(Operation operation);

    /// Returns whether it added a step, which it does not if every value is back where it began. With `merge`, it joins
    /// a step just before it that has the same text and set the same properties, as notches of the wheel should.
    bool commit(bool merge = false);
    void cancel();

private:
    [[nodiscard]] bool changedNothing() const;
    void remember(Command inverse);
    Command takeInverse();

    Document& m_document;
    QString m_text;
    Selection m_before;
    /// In the order of the edits that they reverse.
    Command m_inverses;
    /// The properties whose first value is in m_inverses, so that a long drag does not grow it.
    std::unordered_multimap<Id, std::string> m_saved;
};

} // namespace diorama
