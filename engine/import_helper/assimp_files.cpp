#include "engine/import_helper/assimp_files.h"

#include "engine/core/text.h"
#include "engine/import_helper/lightwave5.h"

#include <assimp/MemoryIOWrapper.h>

#include <sstream>

namespace diorama {
namespace {

bool mayBeText(const Path& file, std::string_view bytes) {
    constexpr std::array extensions{".obj", ".mtl", ".dae",  ".ac",      ".ac3d", ".acc", ".ase",
                                    ".dxf", ".fbx", ".gltf", ".md5mesh", ".nff",  ".off", ".ogex",
                                    ".ply", ".raw", ".smd",  ".stl",     ".x",    ".x3d"};
    // A binary STL starts with 80 free bytes, which some programs fill with UTF-16.
    const bool binaryStl = extensionOf(file) == ".stl" && bytes.size() % 50 == 84 % 50 &&
                           !bytes.starts_with("\xEF\xBB\xBF") && !bytes.starts_with("\xFF\xFE") &&
                           !bytes.starts_with("\xFE\xFF");
    return !binaryStl && std::ranges::find(extensions, extensionOf(file)) != extensions.end();
}

std::string withoutTrailingSpaces(const std::string& text) {
    std::string kept;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        kept.append(line, 0, line.find_last_not_of(" \t\r") + 1) += '\n';
    }
    return kept;
}

/// XML allows it, and Assimp does not.
std::string withoutSpaceBeforeNumbers(std::string_view xml) {
    std::string kept;
    for (std::size_t end = xml.find('>'); end != std::string_view::npos; end = xml.find('>')) {
        kept += xml.substr(0, end + 1);
        xml.remove_prefix(end + 1);
        const std::size_t text = xml.find_first_not_of(" \t\r\n");
        if (text != std::string_view::npos &&
            std::string_view("0123456789+-.").find(xml[text]) != std::string_view::npos) {
            xml.remove_prefix(text);
        }
    }
    return kept.append(xml);
}

/// Exporters disagree on what `Tr` means, so where a material has `d` too, `d` wins.
std::string withoutRedundantTransparency(const std::string& library) {
    std::string kept;
    bool hasDissolve = false;
    std::istringstream lines(library);
    for (std::string line; std::getline(lines, line);) {
        std::string keyword;
        std::istringstream(line) >> keyword;
        hasDissolve = keyword == "d" || (hasDissolve && keyword != "newmtl");
        if (keyword != "Tr" || !hasDissolve) {
            kept += line + '\n';
        }
    }
    return kept;
}

} // namespace

bool AssimpFiles::Exists(const char* file) const {
    std::error_code error;
    return std::filesystem::is_regular_file(locateFile(m_folder, file), error);
}

Assimp::IOStream* AssimpFiles::Open(const char* file, const char* /*mode*/) {
    const Path path = locateFile(m_folder, file);
    Result<std::string> bytes = readFile(path);
    if (bytes && mayBeText(path, *bytes) && hasMarkedEncoding(*bytes)) {
        bytes = textToUtf8(std::move(*bytes));
    }
    if (const Result<> clean = bytes && mayBeText(path, *bytes) ? checkForConflictMarkers(*bytes) : Result<>();
        !clean) {
        m_status = extensionOf(path) == ".mtl" ? failure(clean, path.string()) : failure(clean);
        return nullptr;
    }
    if (bytes && isLightwave5(*bytes)) {
        m_builder.warn("a LightWave 5 object's textures are left out");
        bytes = upgradeLightwave5(*bytes);
    } else if (extensionOf(path) == ".dxf") {
        bytes = bytes.map(withoutTrailingSpaces);
    } else if (extensionOf(path) == ".dae") {
        bytes = bytes.map(withoutSpaceBeforeNumbers);
    } else if (extensionOf(path) == ".mtl") {
        // Assimp goes on to guess other names; only the first is the model's own.
        if (!bytes && !std::exchange(m_reportedLibrary, true)) {
            m_builder.warn(fmt::format("material library {}: {}", path.string(), bytes.error().message));
        }
        bytes = bytes.map(withoutRedundantTransparency);
    }
    if (!bytes) {
        return nullptr;
    }
    auto* copy = new std::uint8_t[bytes->size()];
    std::ranges::copy(*bytes, copy);
    return new Assimp::MemoryIOStream(copy, bytes->size(), true);
}

} // namespace diorama
