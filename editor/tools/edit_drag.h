#pragma once

#include "editor/document/gesture.h"
#include "editor/tools/drag.h"

namespace diorama {

/// A drag that edits the level live, and ends as one undo step. Every tool's edits go through it.
///
/// A subclass works out in update() what the pointer means, and shows it in one of two ways. replace() starts again
/// from the level as it was, which suits edits that add and remove objects. extend() builds on what is shown, which
/// suits edits that only set values, and strokes. If the level refuses either, the last good state stays, with the
/// reason beside the pointer.
class EditDrag : public Drag {
public:
    void move(const Pointer& pointer) final;
    /// Shift and Ctrl take effect at once, without the pointer moving.
    bool key(const Key& key) override;
    void finish() override;
    [[nodiscard]] bool isAlive() const final { return !m_gesture || m_gesture->isActive(); }
    void draw(Overlay& overlay) const override;

protected:
    EditDrag(const ToolContext& context, const Pointer& start) : m_context(context), m_pointer(start) {}

    virtual void update() = 0;

    /// Takes back what is shown, and shows `edit`, or nothing if that is empty. `signature` stands for all that the
    /// edit depends on, and nothing is done while it stays the same.
    void replace(const Value& signature, const QString& readout, const RepeatableOperation& edit);

    /// Opens the undo step that extend() adds to.
    Gesture& begin(const QString& text) { return m_gesture.emplace(m_context.document, text); }
    /// Returns whether the level took it. The operation's text is not used.
    bool extend(Result<Operation> operation);

    /// Ends the drag at once, takes back what it did, and says why.
    void abandon(const Error& cause);
    /// Makes the undo step. Returns whether there was anything to put in it.
    bool commit();

    /// The text beside the pointer, such as how far the drag has gone.
    void setReadout(const QString& readout) { m_readout = readout; }

    /// Whether the level refused what was asked for last, so that an earlier state shows.
    [[nodiscard]] bool isRefused() const { return !m_refusal.isEmpty(); }

    [[nodiscard]] const ToolContext& context() const { return m_context; }
    [[nodiscard]] const Pointer& pointer() const { return m_pointer; }
    [[nodiscard]] bool snaps() const { return m_context.snaps(m_pointer); }
    /// The nearest step of the grid, or with snapping off, the nearest millimetre.
    [[nodiscard]] double onGrid(double value) const;

private:
    bool restartWith(const RepeatableOperation& edit);

    ToolContext m_context;
    Pointer m_pointer;
    std::optional<Gesture> m_gesture;
    Value m_signature;
    RepeatableOperation m_lastGood;
    QString m_readout;
    QString m_refusal;
};

} // namespace diorama
