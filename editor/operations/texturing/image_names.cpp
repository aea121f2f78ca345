#include "editor/operations/texturing/image_names.h"

#include "engine/core/text.h"

namespace diorama {

namespace {

/// Where one ending holds another, the longer comes first.
constexpr auto mapEndings = std::to_array<std::pair<std::string_view, MapRole>>({
    {"base_color", MapRole::Color},
    {"basecolor", MapRole::Color},
    {"albedo", MapRole::Color},
    {"diffuse", MapRole::Color},
    {"diff", MapRole::Color},
    {"color", MapRole::Color},
    {"colour", MapRole::Color},
    {"col", MapRole::Color},
    {"normal_directx", MapRole::FlippedNormal},
    {"normal_dx", MapRole::FlippedNormal},
    {"normaldx", MapRole::FlippedNormal},
    {"nor_dx", MapRole::FlippedNormal},
    {"normal_opengl", MapRole::Normal},
    {"normal_gl", MapRole::Normal},
    {"normalgl", MapRole::Normal},
    {"nor_gl", MapRole::Normal},
    {"normal", MapRole::Normal},
    {"normals", MapRole::Normal},
    {"norm", MapRole::Normal},
    {"nrm", MapRole::Normal},
    {"nor", MapRole::Normal},
    {"roughness", MapRole::Roughness},
    {"rough", MapRole::Roughness},
    {"rgh", MapRole::Roughness},
    {"metallic", MapRole::Metallic},
    {"metalness", MapRole::Metallic},
    {"metal", MapRole::Metallic},
    {"ambient_occlusion", MapRole::Occlusion},
    {"ambientocclusion", MapRole::Occlusion},
    {"occlusion", MapRole::Occlusion},
    {"ao", MapRole::Occlusion},
    {"orm", MapRole::Packed},
    {"arm", MapRole::Packed},
    {"emissive", MapRole::Emissive},
    {"emission", MapRole::Emissive},
    {"glow", MapRole::Emissive},
    {"luma", MapRole::Emissive},
    {"height", MapRole::Unused},
    {"displacement", MapRole::Unused},
    {"disp", MapRole::Unused},
    {"bump", MapRole::Unused},
    {"gloss", MapRole::Unused},
    {"specular", MapRole::Unused},
    {"spec", MapRole::Unused},
});

struct ImageName {
    /// The start of the name, which the images of one set share.
    std::string base;
    MapRole role = MapRole::Color;
    /// The ending is also a plain word, as in "door_metal". It counts only in a set that has other maps.
    bool isDoubtful = false;
};

ImageName imageNameOf(const Path& file) {
    const std::string stem = validUtf8(file.stem().string());
    std::string words = stem;
    for (char& letter : words) {
        const bool isSeparator = letter == '-' || letter == ' ' || letter == '.';
        letter = isSeparator ? '_' : static_cast<char>(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
    }

    // A resolution may follow the role, as in "rock_rough_2k".
    for (const std::string_view resolution : {"_1k", "_2k", "_4k", "_8k"}) {
        if (words.ends_with(resolution)) {
            words.erase(words.size() - resolution.size());
        }
    }

    for (const auto& [ending, role] : mapEndings) {
        if (words.size() > ending.size() + 1 && words.ends_with(fmt::format("_{}", ending))) {
            const bool isDoubtful = ending == "metal" || ending == "arm";
            return {stem.substr(0, words.size() - ending.size() - 1), role, isDoubtful};
        }
    }
    return {stem.substr(0, words.size())};
}

using NamedFiles = std::vector<std::pair<Path, ImageName>>;

void addSetsOf(std::vector<ImageSet>& sets, const NamedFiles& namesakes) {
    const auto isColor = [](const auto& each) { return each.second.role == MapRole::Color; };
    const auto isSureMap = [](const auto& each) {
        return each.second.role != MapRole::Color && !each.second.isDoubtful;
    };
    const bool isSet = std::ranges::any_of(namesakes, isColor) && std::ranges::any_of(namesakes, isSureMap);

    std::map<MapRole, Path> maps;
    for (const auto& [file, name] : namesakes) {
        if (isSet && name.role != MapRole::Color) {
            maps.emplace(name.role, file);
        }
    }
    for (const auto& [file, name] : namesakes) {
        if (!isSet || name.role == MapRole::Color) {
            sets.push_back({file, maps});
        }
    }
}

} // namespace

std::string ImageSet::name() const {
    if (!lump.empty()) {
        return lump;
    }
    return maps.empty() ? validUtf8(color.stem().string()) : imageNameOf(color).base;
}

std::vector<ImageSet> imageSetsOf(std::vector<Path> files) {
    std::ranges::sort(files);
    std::map<std::pair<Path, std::string>, NamedFiles> byBase;
    for (const Path& file : files) {
        const ImageName name = imageNameOf(file);
        byBase[{file.parent_path(), lowercase(name.base)}].emplace_back(file, name);
    }

    std::vector<ImageSet> sets;
    for (const auto& [base, namesakes] : byBase) {
        addSetsOf(sets, namesakes);
    }
    return sets;
}

} // namespace diorama
