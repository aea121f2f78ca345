#include "engine/import_helper/assimp_files.h"

#include "engine/core/text.h"
#include "engine/import_helper/lightwave5.h"

#include <assimp/MemoryIOWrapper.h>

#include <sstream>

namespace diorama {
namespace {

/// A binary STL starts with 80 free bytes, which some programs fill with UTF-16, so it is recognised by its size.
bool isBinaryStl(const Path& file, std::string_view bytes) {
    constexpr std::size_t headerSize = 84;
    constexpr std::size_t facetSize = 50;
    const bool hasByteOrderMark =
        bytes.starts_with("\xEF\xBB\xBF") || bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    return extensionOf(file) == ".stl" && bytes.size() % facetSize == headerSize % facetSize && !hasByteOrderMark;
}

bool mayBeText(const Path& file, std::string_view bytes) {
    constexpr std::array extensions{".obj", ".mtl", ".dae",  ".ac",      ".ac3d", ".acc", ".ase",
                                    ".dxf", ".fbx", ".gltf", ".md5mesh", ".nff",  ".off", ".ogex",
                                    ".ply", ".raw", ".smd",  ".stl",     ".x",    ".x3d"};
    return !isBinaryStl(file, bytes) && std::ranges::find(extensions, extensionOf(file)) != extensions.end();
}

std::string withoutTrailingSpaces(const std::string& text) {
    std::string kept;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        kept.append(line, 0, line.find_last_not_of(" \t\r") + 1);
        kept += '\n';
    }
    return kept;
}

/// XML allows white space between a tag and a list of numbers, but Assimp does not.
std::string withoutSpaceBeforeNumbers(std::string_view xml) {
    std::string kept;
    for (std::size_t end = xml.find('>'); end != std::string_view::npos; end = xml.find('>')) {
        kept += xml.substr(0, end + 1);
        xml.remove_prefix(end + 1);

        constexpr std::string_view numberStarts = "0123456789+-.";
        const std::size_t text = xml.find_first_not_of(" \t\r\n");
        if (text != std::string_view::npos && numberStarts.find(xml[text]) != std::string_view::npos) {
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
        if (keyword == "d") {
            hasDissolve = true;
        } else if (keyword == "newmtl") {
            hasDissolve = false;
        }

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

Result<std::string> AssimpFiles::adaptForAssimp(const Path& path, Result<std::string> bytes) {
    if (bytes && isLightwave5(*bytes)) {
        m_builder.warn("a LightWave 5 object's textures are left out");
        return upgradeLightwave5(*bytes);
    }

    const std::string extension = extensionOf(path);
    if (extension == ".dxf") {
        return bytes.map(withoutTrailingSpaces);
    }
    if (extension == ".dae") {
        return bytes.map(withoutSpaceBeforeNumbers);
    }
    if (extension == ".mtl") {
        // Assimp goes on to guess other names for a missing library. Only the first is the one that the model names.
        if (!bytes && !m_reportedMissingLibrary) {
            m_reportedMissingLibrary = true;
            m_builder.warn(fmt::format("material library {}: {}", path.string(), bytes.error().message));
        }
        return bytes.map(withoutRedundantTransparency);
    }
    return bytes;
}

Assimp::IOStream* AssimpFiles::Open(const char* file, const char* /*mode*/) {
    const Path path = locateFile(m_folder, file);
    Result<std::string> bytes = readFile(path);
    if (bytes && mayBeText(path, *bytes) && hasMarkedEncoding(*bytes)) {
        bytes = textToUtf8(std::move(*bytes));
    }

    if (bytes && mayBeText(path, *bytes)) {
        if (const Result<> clean = checkForConflictMarkers(*bytes); !clean) {
            // The caller's message names the model, so only a material library has to be named here.
            m_status = extensionOf(path) == ".mtl" ? failure(clean, path.string()) : failure(clean);
            return nullptr;
        }
    }

    bytes = adaptForAssimp(path, std::move(bytes));
    if (!bytes) {
        return nullptr;
    }

    // The stream owns the copy, and Assimp owns the stream.
    auto* copy = new std::uint8_t[bytes->size()];
    std::ranges::copy(*bytes, copy);
    return new Assimp::MemoryIOStream(copy, bytes->size(), true);
}

} // namespace diorama
