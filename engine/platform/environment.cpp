#include "engine/platform/environment.h"

#include <langinfo.h>

#include <clocale>
#include <cstdlib>
#include <string_view>

namespace diorama {

std::string environmentVariable(const char* name) {
    const char* value = std::getenv(name);
    return value ? value : "";
}

bool hasDisplay() {
    return !environmentVariable("DISPLAY").empty() || !environmentVariable("WAYLAND_DISPLAY").empty();
}

void useUtf8Locale() {
    if (std::setlocale(LC_CTYPE, "") && std::string_view(nl_langinfo(CODESET)) == "UTF-8") {
        return;
    }

    // LC_ALL overrides LC_CTYPE, so it is the one to change if it is set.
    const char* variable = environmentVariable("LC_ALL").empty() ? "LC_CTYPE" : "LC_ALL";
    setenv(variable, "C.UTF-8", 1);
}

} // namespace diorama
