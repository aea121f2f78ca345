#include "engine/import/helper_process.h"

#include "engine/format/scene_file.h"
#include "engine/platform/process.h"

#include <sstream>

namespace diorama {

Result<Scene> importInChildProcess(const Path& model, Warnings& warnings, Progress* progress) {
    const TemporaryFolder folder;
    if (folder.path().empty()) {
        return fail("no temporary folder could be made for the import");
    }
    std::error_code error;
    const std::chrono::seconds timeLimit(30 + 2 * (std::filesystem::file_size(model, error) >> 20U));
    const Result<int> status = runProcess(
        {installPrefix() / "libexec/diorama/diorama-import", std::filesystem::absolute(model, error), folder.path()},
        folder.path() / "log.txt", timeLimit, progress, [&] {
            if (const std::uintmax_t percent = std::filesystem::file_size(folder.path() / importFiles::progress, error);
                progress && !error) {
                progress->fraction = static_cast<double>(percent) / 100;
            }
        });
    if (!status) {
        return fail("the importer {}", status.error().message);
    }
    const std::string messages = readFile(folder.path() / importFiles::messages).value_or("the importer failed");
    if (*status != 0) {
        return fail("{}", messages.substr(0, messages.find('\n')));
    }
    std::istringstream lines(messages);
    for (std::string line; std::getline(lines, line);) {
        warnings.push_back(line);
    }
    // Reading the scene warns again of each image that is missing.
    std::erase_if(warnings, [](const std::string& warning) { return warning.starts_with("image "); });
    const Path file = folder.path() / importFiles::scene;
    return readFile(file).and_then(
        [&](std::string text) { return parseScene(std::move(text), folderOf(file), warnings); });
}

} // namespace diorama
