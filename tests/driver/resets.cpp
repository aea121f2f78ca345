// Lost contexts. Qt makes its contexts and asks about resets without libepoxy, so this file takes the place of
// some functions of GLX too.

#include "tests/driver/hook.h"

#include <dlfcn.h>

#include <map>
#include <string_view>
#include <vector>

namespace diorama::driver {

namespace {

using AnyFunction = void (*)();
using GetProcAddress = AnyFunction (*)(const char*);
using CreateContext = void* (*)(void* display, void* config, void* share, int direct, const int* attributes);

int resetCount = 0;
CreateContext realCreateContext = nullptr;

/// For each context, how many resets there had been when its group was made. It outlives every static context.
std::map<void*, int>& birthOf() {
    static auto* const births = new std::map<void*, int>;
    return *births;
}

GLenum resetStatus() {
    return isCurrentContextLost() ? GL_UNKNOWN_CONTEXT_RESET : GL_NO_ERROR;
}

void* createContext(void* display, void* config, void* share, int direct, const int* attributes) {
    // The real driver may not know how to report resets, and this library answers for it anyway.
    std::vector<int> kept;
    for (const int* pair = attributes; *pair != 0; pair += 2) {
        if (pair[0] != GL_RESET_NOTIFICATION_STRATEGY) {
            kept.insert(kept.end(), pair, pair + 2);
        }
    }
    kept.push_back(0);

    void* context = realCreateContext(display, config, share, direct, kept.data());
    const std::scoped_lock lock(stateMutex());
    birthOf()[context] = share ? birthOf()[share] : resetCount;
    return context;
}

AnyFunction procAddress(const char* name) {
    const AnyFunction real = reinterpret_cast<GetProcAddress>(dlsym(RTLD_NEXT, "glXGetProcAddressARB"))(name);
    if (std::string_view(name) == "glXCreateContextAttribsARB") {
        realCreateContext = reinterpret_cast<CreateContext>(real);
        return reinterpret_cast<AnyFunction>(&createContext);
    }
    if (std::string_view(name).starts_with("glGetGraphicsResetStatus")) {
        return reinterpret_cast<AnyFunction>(&resetStatus);
    }
    return real;
}

void* contextFrom(const char* getterName) {
    const auto getter = reinterpret_cast<void* (*)()>(dlsym(RTLD_DEFAULT, getterName));
    return getter ? getter() : nullptr;
}

} // namespace

void* currentContext() {
    void* context = contextFrom("glXGetCurrentContext");
    return context ? context : contextFrom("eglGetCurrentContext");
}

bool isCurrentContextLost() {
    const std::scoped_lock lock(stateMutex());
    return birthOf().try_emplace(currentContext(), resetCount).first->second < resetCount;
}

void installResetHooks() {
    glGetGraphicsResetStatusARB = resetStatus;
}

} // namespace diorama::driver

void diorama::FaultyDriver::reset() {
    const std::scoped_lock lock(driver::stateMutex());
    ++driver::resetCount;
}

/// Qt asks about resets only where GLX has this extension, which Xvfb lacks.
extern "C" const char* glXQueryExtensionsString(void* display, int screen) {
    const auto real = reinterpret_cast<const char* (*)(void*, int)>(dlsym(RTLD_NEXT, "glXQueryExtensionsString"));
    static const std::string extensions = std::string("GLX_ARB_create_context_robustness ") + real(display, screen);
    return extensions.c_str();
}

extern "C" diorama::driver::AnyFunction glXGetProcAddress(const char* name) {
    return diorama::driver::procAddress(name);
}

extern "C" diorama::driver::AnyFunction glXGetProcAddressARB(const char* name) {
    return diorama::driver::procAddress(name);
}
