#pragma once

#include <QPointF>
#include <QWidget>

#include <functional>
#include <memory>

namespace diorama {

/// Holds the pointer still and hidden under Wayland for as long as it lives, and reports how the mouse moves.
/// Wayland lets no program move the pointer, so this is how looking around goes on past the edge of a pane there.
class PointerLock final : public QObject {
public:
    /// It takes a distance in logical pixels.
    using MotionHandler = std::function<void(const QPointF&)>;

    /// Gives null under X11, and if the compositor lacks the protocols pointer-constraints or relative-pointer.
    [[nodiscard]] static std::unique_ptr<PointerLock> create(QWidget& pane, MotionHandler moved);
    ~PointerLock() override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Protocols;

    PointerLock(QWidget& pane, std::unique_ptr<Protocols> protocols);

    QWidget& m_pane;
    std::unique_ptr<Protocols> m_protocols;
};

} // namespace diorama
