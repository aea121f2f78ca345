#pragma once

#include "engine/format/image_reader.h"
#include "engine/platform/process.h"
#include "tests/support/pictures.h"

namespace diorama {

class CommandLine : public testing::Test {
protected:
    /// Runs the real program without a display, and with `folder` for the user's own files. Gives its exit status, and
    /// keeps what it printed.
    int run(std::vector<std::string> arguments, const std::string& variable = "LANG=C") {
        const Sandbox logs;
        arguments.insert(arguments.begin(),
                         {"/usr/bin/env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-C", folder.path(),
                          "XDG_DATA_HOME=" + folder.path().string(), "XDG_CONFIG_HOME=" + folder.path().string(),
                          variable, installPrefix() / "bin/diorama"});
        const int status = must(runProcess(arguments, logs / "log", std::chrono::minutes(2), nullptr));
        printed = must(readFile(logs / "log"));
        return status;
    }

    /// The same for lines of Bash, in which `diorama` is the program. The first command that fails ends them.
    int shell(const std::string& script) {
        const Sandbox logs;
        const std::string home = folder.path();
        const std::string path = fmt::format("PATH={}:/usr/bin:/bin", (installPrefix() / "bin").string());
        const int status =
            must(runProcess({"/usr/bin/env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-C", home, "HOME=" + home,
                             "XDG_DATA_HOME=" + home, "XDG_CONFIG_HOME=" + home,
                             "XDG_CACHE_HOME=" + logs.path().string(), path, "bash", "-eo", "pipefail", "-c", script},
                            logs / "log", std::chrono::minutes(2), nullptr));
        printed = must(readFile(logs / "log"));
        return status;
    }

    [[nodiscard]] Bitmap picture(std::string_view name) const {
        return must(decodeImage(must(readFile(folder / name))));
    }

    Sandbox folder;
    std::string printed;
    /// A red box, with a green one to its right.
    Path scene = folder.write("a.diorama", SceneText{R"("camera":{"type":"camera","name":"Main","translation":[3,0,3]},
        "r":{"type":"box","states":{"material":{"lit":false,"diffuse":[1,0,0,1]}}},
        "g":{"type":"box","translation":[3,0,0],"states":{"material":{"lit":false,"diffuse":[0,1,0,1]}}})"}
                                               .file());
};

} // namespace diorama
