#pragma once

#include "engine/core/error.h"

#include <map>
#include <optional>

namespace diorama {

/// What a driver says of itself. It is read once, because a lost context answers every question with zero.
struct DeviceInfo {
    static DeviceInfo ofCurrentContext();

    std::string name;
    std::string version;
    /// Whether the processor does the drawing.
    bool isSoftware = false;
    bool reportsResets = false;
    int maxTextureSize = 0;
    int maxTextureUnits = 0;
    int maxViewport = 0;
    int maxSamples = 1;
    float maxPointSize = 1;
    /// It is 1 without anisotropic filtering.
    float maxAnisotropy = 1;
};

/// The graphics device behind a group of contexts, and what has gone wrong on it.
///
/// A failure means that a picture lacks something. Drawing goes on without that thing, and the tile ends with an error.
/// A warning means that the picture is whole, but plainer than it should be.
class Device {
public:
    [[nodiscard]] const DeviceInfo& info() const { return m_info; }

    /// Whether the calls since the last check succeeded. If not, it notes a failure that names `what` they made.
    bool check(std::string_view what);
    /// Notes a failure that OpenGL does not report as an error.
    void noteRefusal(std::string_view what);
    /// Drops the errors that other users of the context have left in it.
    void forgetErrors();
    /// Gives the first failure since the last call. A lost device fails every time.
    Result<> takeFailure();

    /// Of several refused shaders with one consequence, the first stands for all.
    void warnOfShader(std::string_view consequence, const Error& log);
    Warnings takeWarnings();

    /// Whether the driver was reset, which destroys all that its contexts held.
    bool isLost();

private:
    /// Returns the first of the context's errors, and drops the others.
    unsigned takeError();

    DeviceInfo m_info = DeviceInfo::ofCurrentContext();
    std::optional<Error> m_failure;
    /// The key is the consequence.
    std::map<std::string, std::string> m_warnings;
    bool m_isLost = false;
};

} // namespace diorama
