#include "engine/import_helper/lightwave5.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>

namespace diorama {

namespace {

// Both forms are made of big-endian chunks: a tag, a length, and the data padded to an even size. The length takes four
// bytes in a chunk, and two in a sub-chunk.

std::string_view takeBytes(std::string_view& bytes, std::size_t count) {
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(taken.size());
    return taken;
}

std::uint32_t takeNumber(std::string_view& bytes, std::size_t size) {
    std::uint32_t number = 0;
    for (const char byte : takeBytes(bytes, size)) {
        number = number << 8U | static_cast<unsigned char>(byte);
    }
    return number;
}

std::string bigEndian(std::size_t number, std::size_t size) {
    std::string bytes;
    while (size-- > 0) {
        bytes += static_cast<char>(number >> (8 * size));
    }
    return bytes;
}

/// Encodes an LWO2 index. It takes two bytes if it can, and otherwise four, of which the first is 0xFF.
std::string variableIndex(std::uint32_t index) {
    return index < 0xFF00 ? bigEndian(index, 2) : bigEndian(index | 0xFF000000U, 4);
}

std::string chunk(std::string_view tag, std::string_view data, std::size_t lengthSize = 4) {
    return std::string(tag).append(bigEndian(data.size(), lengthSize)).append(data).append(data.size() % 2, '\0');
}

template <class Visit>
void forEachChunk(std::string_view bytes, std::size_t lengthSize, Visit visit) {
    while (bytes.size() >= 4 + lengthSize) {
        const std::string_view tag = takeBytes(bytes, 4);
        const std::uint32_t length = takeNumber(bytes, lengthSize);
        visit(tag, takeBytes(bytes, length));
        takeBytes(bytes, length % 2);
    }
}

/// LWOB gives each polygon's surface after its corners. LWO2 has the corners in POLS, and the surfaces in PTAG.
std::string upgradedPolygons(std::string_view data) {
    std::string polygons = "FACE";
    std::string surfaces = "SURF";
    for (std::uint32_t index = 0; data.size() >= 4; ++index) {
        const std::uint32_t corners = std::min<std::uint32_t>(takeNumber(data, 2), data.size() / 2);
        polygons += bigEndian(corners, 2);
        for (std::uint32_t corner = 0; corner < corners; ++corner) {
            polygons += variableIndex(takeNumber(data, 2));
        }

        // Surfaces count from 1. A negative one is followed by a count of detail polygons, which read like any other.
        const auto surface = static_cast<std::int16_t>(takeNumber(data, 2));
        if (surface < 0) {
            takeBytes(data, 2);
        }
        const int surfaceIndex = std::max(std::abs(surface), 1) - 1;
        surfaces += variableIndex(index) + bigEndian(surfaceIndex, 2);
    }
    return chunk("POLS", polygons) + chunk("PTAG", surfaces);
}

std::string upgradedSurface(std::string_view data) {
    // The name ends with a zero and is padded to an even size. LWO2 follows it with the name of a parent surface,
    // which stays empty.
    const std::size_t nameLength = std::min(data.find('\0'), data.size());
    std::string surface = std::string(takeBytes(data, nameLength / 2 * 2 + 2)).append(2, '\0');

    forEachChunk(data, 2, [&](std::string_view tag, std::string_view value) {
        if (tag == "COLR") {
            // Three bytes become three floats, and the index of an envelope, of which there is none.
            std::string color;
            for (int channel = 0; channel < 3; ++channel) {
                const float intensity = static_cast<float>(takeNumber(value, 1)) / 255;
                color += bigEndian(std::bit_cast<std::uint32_t>(intensity), 4);
            }
            surface += chunk(tag, color + variableIndex(0), 2);
        } else if (tag == "SMAN") { // The max smoothing angle is the same in both forms.
            surface += chunk(tag, value, 2);
        }
    });
    return chunk("SURF", surface);
}

} // namespace

std::string upgradeLightwave5(std::string_view bytes) {
    // LWO2 needs the names of the surfaces first, and then a layer to hold the geometry.
    std::string names;
    std::string rest = chunk("LAYR", std::string(18, '\0'));
    forEachChunk(bytes.substr(12), 4, [&](std::string_view tag, std::string_view data) {
        if (tag == "SRFS") {
            names = chunk("TAGS", data);
        } else if (tag == "PNTS") {
            rest += chunk(tag, data);
        } else if (tag == "POLS") {
            rest += upgradedPolygons(data);
        } else if (tag == "SURF") {
            rest += upgradedSurface(data);
        }
    });
    return chunk("FORM", "LWO2" + names + rest);
}

} // namespace diorama
