#include "engine/import/helper_process.h"

#include "engine/format/scene_file.h"
#include "engine/platform/process.h"

#include <sstream>

namespace diorama {

namespace {

/// Returns the helper's exit status, or an error if it could not start, crashed, hung or was cancelled.
Result<int> runHelperProgram(const Path& model, const Path& folder, Progress* progress) {
    // The helper gets 30 seconds, and 2 more for each mebibyte of the model.
    std::error_code error;
    const std::uintmax_t mebibytes = std::filesystem::file_size(model, error) >> 20U;
    const std::chrono::seconds timeLimit(30 + 2 * mebibytes);

    const auto pollProgress = [&] {
        const std::uintmax_t percent = std::filesystem::file_size(folder / importFiles::progress, error);
        if (progress && !error) {
            progress->fraction = static_cast<double>(percent) / 100;
        }
    };

    const Path program = installPrefix() / "libexec/diorama/diorama-import";
    return runProcess({program, std::filesystem::absolute(model, error), folder}, folder / "log.txt", timeLimit,
                      progress, pollProgress);
}

} // namespace

Result<Scene> importInChildProcess(const Path& model, Warnings& warnings, Progress* progress) {
    const TemporaryFolder folder;
    if (folder.path().empty()) {
        return fail("no temporary folder could be made for the import");
    }

    const Result<int> status = runHelperProgram(model, folder.path(), progress);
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
    // The helper's warnings about missing images are dropped, because reading the scene gives them again.
    std::erase_if(warnings, [](const std::string& warning) { return warning.starts_with("image "); });

    const Path file = folder.path() / importFiles::scene;
    return readFile(file).and_then(
        [&](std::string text) { return parseScene(std::move(text), folderOf(file), warnings); });
}

} // namespace diorama
