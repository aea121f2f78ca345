#include "editor/operations/relinking.h"

#include "engine/core/text.h"
#include "engine/format/image_reader.h"
#include "engine/format/mesh_codec.h"
#include "engine/scene/mesh.h"

namespace diorama {

namespace {

/// Returns how many steps at the end of two paths agree.
std::ptrdiff_t sharedEnding(const Path& a, const Path& b) {
    const std::vector<Path> left(a.begin(), a.end());
    const std::vector<Path> right(b.begin(), b.end());
    return std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first - left.rbegin();
}

/// It is null if the file cannot be read.
std::shared_ptr<const Asset> loadAsset(const Path& file, ImageLoader& images) {
    if (extensionOf(file) == ".mesh") {
        Result<MeshArrays> arrays = readFile(file).and_then(meshFromBinary);
        if (!arrays) {
            return nullptr;
        }

        auto mesh = std::make_shared<Mesh>();
        mesh->data = std::make_shared<const MeshData>(std::move(*arrays));
        return mesh;
    }

    auto image = std::make_shared<Image>();
    image->source = images.fromFile(file);
    if (!image->source.texture) {
        return nullptr;
    }
    return image;
}

} // namespace

NewPlaces findFiles(std::span<const Path> wanted, const Path& folder, const Progress& progress) {
    namespace fs = std::filesystem;
    std::multimap<std::string, Path> byName;
    for (const Path& file : wanted) {
        byName.emplace(lowercase(file.filename().string()), file);
    }

    NewPlaces places;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error), end;
         !error && entry != end && !progress.cancelled; entry.increment(error)) {
        const Path& found = entry->path();
        for (auto [match, last] = byName.equal_range(lowercase(found.filename().string())); match != last; ++match) {
            Path& best = places[match->second];
            if (best.empty() || sharedEnding(found, match->second) > sharedEnding(best, match->second)) {
                best = found;
            }
        }
    }
    return places;
}

LoadedAssets loadAssets(const NewPlaces& places) {
    Warnings ignored;
    ImageLoader images(ignored);
    LoadedAssets assets;
    for (const auto& [old, file] : places) {
        if (std::shared_ptr<const Asset> asset = loadAsset(file, images)) {
            assets[old] = std::move(asset);
        }
    }
    return assets;
}

Command useAssets(const Scene& scene, const LoadedAssets& assets) {
    Command command;
    for (const Asset* asset : scene.resources<Asset>()) {
        const auto found = assets.find(asset->contentName());
        if (found != assets.end() && &found->second->type() == &asset->type()) {
            command.emplace_back(SwapContent{asset->id, found->second->clone()});
        }
    }
    return command;
}

} // namespace diorama
