#include "editor/ui/panes/pointer_lock.h"

#include "generated/pointer-constraints.h"
#include "generated/relative-pointer.h"

#include <QGuiApplication>
#include <QWindow>
#include <qpa/qplatformnativeinterface.h>

#include <string_view>

namespace diorama {

namespace {

template <class T>
using WaylandObject = std::unique_ptr<T, void (*)(T*)>;

} // namespace

/// Owns the Wayland objects of a lock. Destroying them ends it.
struct PointerLock::Protocols {
    void bindGlobals(wl_display* display);
    void lock(wl_surface* surface, wl_pointer* pointer);

    WaylandObject<wl_event_queue> queue{nullptr, wl_event_queue_destroy};
    WaylandObject<zwp_pointer_constraints_v1> constraints{nullptr, zwp_pointer_constraints_v1_destroy};
    WaylandObject<zwp_relative_pointer_manager_v1> manager{nullptr, zwp_relative_pointer_manager_v1_destroy};
    WaylandObject<zwp_locked_pointer_v1> locked{nullptr, zwp_locked_pointer_v1_destroy};
    WaylandObject<zwp_relative_pointer_v1> relative{nullptr, zwp_relative_pointer_v1_destroy};
    MotionHandler moved;
};

void PointerLock::Protocols::bindGlobals(wl_display* display) {
    static constexpr wl_registry_listener listener{
        .global =
            [](void* data, wl_registry* registry, std::uint32_t name, const char* interface, std::uint32_t) {
                auto& self = *static_cast<Protocols*>(data);
                if (std::string_view(interface) == zwp_pointer_constraints_v1_interface.name) {
                    self.constraints.reset(static_cast<zwp_pointer_constraints_v1*>(
                        wl_registry_bind(registry, name, &zwp_pointer_constraints_v1_interface, 1)));
                } else if (std::string_view(interface) == zwp_relative_pointer_manager_v1_interface.name) {
                    self.manager.reset(static_cast<zwp_relative_pointer_manager_v1*>(
                        wl_registry_bind(registry, name, &zwp_relative_pointer_manager_v1_interface, 1)));
                }
            },
        .global_remove = [](void*, wl_registry*, std::uint32_t) {}};

    // The wait has a queue of its own, so that none of Qt's events are handled in the middle of it.
    queue.reset(wl_display_create_queue(display));
    const std::unique_ptr<void, void (*)(void*)> wrapper(wl_proxy_create_wrapper(display), wl_proxy_wrapper_destroy);
    wl_proxy_set_queue(static_cast<wl_proxy*>(wrapper.get()), queue.get());

    const WaylandObject<wl_registry> registry(wl_display_get_registry(static_cast<wl_display*>(wrapper.get())),
                                              wl_registry_destroy);
    wl_registry_add_listener(registry.get(), &listener, this);
    wl_display_roundtrip_queue(display, queue.get());
}

void PointerLock::Protocols::lock(wl_surface* surface, wl_pointer* pointer) {
    static constexpr zwp_relative_pointer_v1_listener listener{
        .relative_motion = [](void* data, zwp_relative_pointer_v1*, std::uint32_t, std::uint32_t, wl_fixed_t x,
                              wl_fixed_t y, wl_fixed_t, wl_fixed_t) {
            // The handler may end the lock, so it is called through a copy.
            const MotionHandler handler = static_cast<Protocols*>(data)->moved;
            handler({wl_fixed_to_double(x), wl_fixed_to_double(y)});
        }};

    // New objects inherit the queue of these two, so both move to the default queue, which Qt's event loop serves.
    wl_proxy_set_queue(reinterpret_cast<wl_proxy*>(constraints.get()), nullptr);
    wl_proxy_set_queue(reinterpret_cast<wl_proxy*>(manager.get()), nullptr);

    locked.reset(zwp_pointer_constraints_v1_lock_pointer(constraints.get(), surface, pointer, nullptr,
                                                         ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT));
    relative.reset(zwp_relative_pointer_manager_v1_get_relative_pointer(manager.get(), pointer));
    zwp_relative_pointer_v1_add_listener(relative.get(), &listener, this);
}

std::unique_ptr<PointerLock> PointerLock::create(QWidget& pane, MotionHandler moved) {
    if (!QGuiApplication::platformName().startsWith("wayland")) {
        return nullptr;
    }

    QPlatformNativeInterface& native = *QGuiApplication::platformNativeInterface();
    auto* display = static_cast<wl_display*>(native.nativeResourceForIntegration("wl_display"));
    auto* pointer = static_cast<wl_pointer*>(native.nativeResourceForIntegration("wl_pointer"));
    auto* surface = static_cast<wl_surface*>(native.nativeResourceForWindow("surface", pane.window()->windowHandle()));
    if (!display || !pointer || !surface) {
        return nullptr;
    }

    auto protocols = std::make_unique<Protocols>();
    protocols->bindGlobals(display);
    if (!protocols->constraints || !protocols->manager) {
        return nullptr;
    }

    protocols->moved = std::move(moved);
    protocols->lock(surface, pointer);
    return std::unique_ptr<PointerLock>(new PointerLock(pane, std::move(protocols)));
}

PointerLock::PointerLock(QWidget& pane, std::unique_ptr<Protocols> protocols)
    : m_pane(pane), m_protocols(std::move(protocols)) {
    QGuiApplication::setOverrideCursor(Qt::BlankCursor);
    qApp->installEventFilter(this);
}

PointerLock::~PointerLock() {
    QGuiApplication::restoreOverrideCursor();
}

bool PointerLock::eventFilter(QObject* watched, QEvent* event) {
    // A walk that began at the toolbar holds the pointer there, but its buttons and wheel are meant for the pane.
    const bool isForPane = event->type() == QEvent::MouseButtonPress || event->type() == QEvent::Wheel;
    if (isForPane && watched->isWidgetType() && watched != &m_pane) {
        QCoreApplication::sendEvent(&m_pane, event);
        return true;
    }

    // No tooltip may open for whatever the hidden pointer rests on.
    return event->type() == QEvent::ToolTip;
}

} // namespace diorama
