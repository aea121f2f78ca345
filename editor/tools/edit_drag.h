#pragma once

#include "editor/document/gesture.h"
#include "editor/tools/tool.h"

namespace diorama {

/// A drag that shows an operation live. Each step starts again from the scene as it was, and one that is refused
/// leaves the last good one showing, with the reason beside the pointer.
class EditDrag : public Drag {
public:
    void move(const Pointer& pointer) final;
    bool key(const Key& key) override;
    void finish() override;
    [[nodiscard]] bool isAlive() const final { return !m_gesture || m_gesture->isActive(); }
    void draw(Overlay& overlay) const override;

protected:
    EditDrag(const ToolContext& context, const Pointer& start) : m_context(context), m_pointer(start) {}

    /// Works out what the pointer means now, and calls show().
    virtual void update() = 0;

    /// Does nothing while `signature` stays the same. An empty recipe shows the scene as it was.
    void show(const Value& signature, const QString& readout, const RepeatableOperation& recipe);

    [[nodiscard]] const ToolContext& context() const { return m_context; }
    [[nodiscard]] const Pointer& pointer() const { return m_pointer; }
    /// The nearest step of the grid, or with snapping off, the nearest millimetre.
    [[nodiscard]] double onGrid(double value) const;

private:
    bool attempt(const RepeatableOperation& recipe);

    ToolContext m_context;
    Pointer m_pointer;
    std::optional<Gesture> m_gesture;
    Value m_signature;
    RepeatableOperation m_lastGood;
    QString m_readout;
    QString m_refusal;
};

} // namespace diorama
