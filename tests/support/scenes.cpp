#include "tests/support/scenes.h"

#include "engine/format/scene_file.h"

#include <QImage>

#include <fstream>

namespace diorama {

std::string SceneText::file() const {
    return fmt::format(R"({{"diorama":1,"settings":{{{}}},"resources":{{{}}},"nodes":{{{}}}}})", settings, resources,
                       nodes);
}

Scene sceneOf(const SceneText& text, const Path& folder) {
    Warnings warnings;
    Scene scene = must(parseScene(text.file(), folder, warnings));
    EXPECT_THAT(warnings, testing::IsEmpty());
    return scene;
}

void change(Scene& scene, std::string_view id, std::string_view path, Value value) {
    must(scene.set(id.empty() ? Id() : Id(id), path, std::move(value)));
    scene.update();
}

Path Sandbox::write(std::string_view name, std::string_view bytes) {
    std::ofstream(*this / name, std::ios::binary) << bytes;
    return *this / name;
}

Path Sandbox::writeImage(std::string_view name, const std::vector<unsigned>& pixels) {
    QImage image(static_cast<int>(pixels.size()), 1, QImage::Format_ARGB32);
    for (int x = 0; x < image.width(); ++x) {
        image.setPixel(x, 0, pixels[x]);
    }
    EXPECT_TRUE(image.save((*this / name).c_str(), "PNG"));
    return *this / name;
}

std::vector<std::string> Sandbox::fileNames() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(path())) {
        names.push_back(entry.path().filename());
    }
    std::ranges::sort(names);
    return names;
}

Path sourcePath(std::string_view path) {
    return Path(DIORAMA_SOURCE_DIR) / path;
}

std::vector<Path> filesBelow(const Path& folder, const std::vector<std::string>& extensions) {
    std::vector<Path> files;
    std::error_code absent;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, absent)) {
        if (std::ranges::count(extensions, extensionOf(entry.path())) > 0) {
            files.push_back(entry.path());
        }
    }
    std::ranges::sort(files);
    return files;
}

std::vector<Path> testData(std::string_view folder, const std::vector<std::string>& extensions) {
    const char* root = std::getenv("DIORAMA_TEST_DATA");
    return root ? filesBelow(Path(root) / folder, extensions) : std::vector<Path>();
}

} // namespace diorama
