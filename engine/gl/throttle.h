#pragma once

#include <epoxy/gl.h>

#include <cstddef>

namespace diorama {

/// Keeps drawing from running far ahead of a software rasteriser, which holds every waiting triangle in memory: some
/// hundred megabytes for each view of a huge level. On a GPU it does nothing.
class Throttle {
public:
    explicit Throttle(bool isSoftware) : m_on(isSoftware) {}
    Throttle(const Throttle&) = delete;
    Throttle& operator=(const Throttle&) = delete;
    ~Throttle() { glDeleteSync(m_previous); }

    /// How many of these instances to draw in one call.
    [[nodiscard]] std::size_t share(std::size_t instances, std::size_t verticesEach) const;
    /// After each portion, waits for the one before it, so that both ends stay busy.
    void drew(std::size_t vertices);

private:
    bool m_on;
    std::size_t m_waiting = 0;
    GLsync m_previous = nullptr;
};

} // namespace diorama
