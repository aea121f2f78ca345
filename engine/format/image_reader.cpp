#include "engine/format/image_reader.h"

#include "engine/core/hash.h"

#include <stb_image.h>

namespace diorama {
namespace {

std::optional<Bitmap> (*extraDecoder)(std::string_view) = nullptr;

constexpr std::size_t headerBytes = std::size_t{128} << 10U;

std::string_view extensionFor(std::string_view bytes) {
    struct ImageSignature {
        std::string_view start;
        std::string_view extension;
    };

    constexpr std::array<ImageSignature, 6> signatures{{{"\x89PNG", ".png"},
                                                        {"\xFF\xD8", ".jpg"},
                                                        {"RIFF", ".webp"},
                                                        {"GIF8", ".gif"},
                                                        {"BM", ".bmp"},
                                                        {"DDS ", ".dds"}}};
    for (const auto& [signature, extension] : signatures) {
        if (bytes.starts_with(signature)) {
            return extension;
        }
    }

    // TGA is the one common format without a signature.
    return ".tga";
}

bool exceedsImageLimits(int width, int height) {
    return std::max(width, height) > maxImageSize || std::int64_t{width} * height > maxImagePixels;
}

/// stb_image counts two channels for grey with alpha, and four for colour with alpha.
bool includesAlpha(int channels) {
    return channels % 2 == 0;
}

/// A PNG without an alpha channel can still have a transparent colour, in a tRNS chunk before its pixels.
bool hasTransparentColor(std::string_view start) {
    const std::string_view beforePixels = start.substr(0, start.find("IDAT"));
    return beforePixels.find("tRNS") != std::string_view::npos;
}

} // namespace

void setExtraImageDecoder(std::optional<Bitmap> (*decoder)(std::string_view)) {
    extraDecoder = decoder;
}

Result<Bitmap> decodeImage(std::string_view bytes) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int size = static_cast<int>(std::min<std::size_t>(bytes.size(), std::numeric_limits<int>::max()));
    Bitmap bitmap;
    int channels = 0;

    // The size is checked before any memory is taken for the pixels.
    const bool hasHeader = stbi_info_from_memory(data, size, &bitmap.width, &bitmap.height, &channels) != 0;
    if (hasHeader && exceedsImageLimits(bitmap.width, bitmap.height)) {
        return fail("it is {}x{}, and the limits are {} pixels a side and {} million in all", bitmap.width,
                    bitmap.height, maxImageSize, maxImagePixels / 1'000'000);
    }

    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, size, &bitmap.width, &bitmap.height, &channels, 4), stbi_image_free);
    if (pixels && bitmap.width > 0 && bitmap.height > 0) {
        bitmap.hasAlpha = includesAlpha(channels);
        bitmap.pixels.assign(pixels.get(), pixels.get() + std::size_t{4} * bitmap.width * bitmap.height);
        return bitmap;
    }

    if (std::optional<Bitmap> other = extraDecoder ? extraDecoder(bytes) : std::nullopt) {
        return std::move(*other);
    }
    return fail("it is damaged, or not an image in a known format");
}

TextureHandle ImageLoader::open(std::string_view start, const std::function<Result<std::string>()>& read,
                                std::string_view label) {
    Texture texture;
    int channels = 0;
    const bool hasHeader =
        stbi_info_from_memory(reinterpret_cast<const stbi_uc*>(start.data()), static_cast<int>(start.size()),
                              &texture.width, &texture.height, &channels) != 0;

    // An image that does not fit in what is left is decoded on demand. One that is too large for the limits goes on to
    // decodeImage(), which reports that.
    const std::int64_t pixels = std::int64_t{texture.width} * texture.height;
    if (hasHeader && 4 * pixels > m_bytesLeft && !exceedsImageLimits(texture.width, texture.height)) {
        texture.hasAlpha = includesAlpha(channels) || hasTransparentColor(start);
        texture.load = [read] {
            Result<Bitmap> bitmap = read().and_then(decodeImage);
            return bitmap ? std::make_shared<const Bitmap>(std::move(*bitmap)) : placeholderTexture()->load();
        };
        return std::make_shared<const Texture>(std::move(texture));
    }

    Result<Bitmap> bitmap = read().and_then(decodeImage);
    if (!bitmap) {
        m_warnings.push_back(fmt::format("image {}: {}; a checker stands in", label, bitmap.error().message));
        return nullptr;
    }
    m_bytesLeft -= std::ssize(bitmap->pixels);
    return textureInMemory(std::move(*bitmap));
}

ImageSource ImageLoader::fromFile(const Path& file) {
    const auto [entry, isNew] = m_loaded.try_emplace(file.string());
    if (isNew) {
        const std::string start = readFile(file, headerBytes).value_or("");
        const auto readAll = [file] { return readFile(file); };
        entry->second = {file, nullptr, open(start, readAll, file.string())};
    }
    return entry->second;
}

ImageSource ImageLoader::fromBytes(std::string bytes, std::string_view label) {
    const auto [entry, isNew] = m_loaded.try_emplace(contentHash(bytes).append(extensionFor(bytes)));
    if (isNew) {
        const auto embedded = std::make_shared<const EmbeddedFile>(EmbeddedFile{std::move(bytes), entry->first});
        const std::string_view start = std::string_view(embedded->bytes).substr(0, headerBytes);
        const auto readAll = [embedded] { return Result<std::string>(embedded->bytes); };
        entry->second = {{}, embedded, open(start, readAll, label)};
    }
    return entry->second;
}

} // namespace diorama
