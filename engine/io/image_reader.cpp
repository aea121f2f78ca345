#include "engine/io/image_reader.h"

#include "engine/core/hash.h"

#include <stb_image.h>

namespace diorama {
namespace {

std::optional<Bitmap> (*extraDecoder)(std::string_view) = nullptr;

std::string_view extensionFor(std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> signatures{{{"\x89PNG", ".png"},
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
    return ".tga"; // The one common format without a signature.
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
    if (stbi_info_from_memory(data, size, &bitmap.width, &bitmap.height, &channels) != 0 &&
        (std::max(bitmap.width, bitmap.height) > maxImageSize ||
         std::int64_t{bitmap.width} * bitmap.height > maxImagePixels)) {
        return fail("it is {}x{}, and the limits are {} pixels a side and {} million in all", bitmap.width,
                    bitmap.height, maxImageSize, maxImagePixels / 1'000'000);
    }
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, size, &bitmap.width, &bitmap.height, &channels, 4), stbi_image_free);
    if (pixels && bitmap.width > 0 && bitmap.height > 0) {
        bitmap.hasAlpha = channels % 2 == 0;
        bitmap.pixels.assign(pixels.get(), pixels.get() + std::size_t{4} * bitmap.width * bitmap.height);
        return bitmap;
    }
    if (std::optional<Bitmap> other = extraDecoder ? extraDecoder(bytes) : std::nullopt) {
        return std::move(*other);
    }
    return fail("it is damaged, or not an image in a known format");
}

std::shared_ptr<const Bitmap> ImageLoader::decode(const Result<std::string>& bytes, std::string_view label) {
    Result<Bitmap> bitmap = bytes ? decodeImage(*bytes) : failure(bytes);
    if (!bitmap) {
        m_warnings.push_back(fmt::format("image {}: {}; a checker stands in", label, bitmap.error().message));
        return nullptr;
    }
    return std::make_shared<const Bitmap>(std::move(*bitmap));
}

ImageSource ImageLoader::fromFile(const Path& file) {
    const auto [entry, isNew] = m_loaded.try_emplace(file.string());
    if (isNew) {
        entry->second = {file, nullptr, decode(readFile(file), file.string())};
    }
    return entry->second;
}

ImageSource ImageLoader::fromBytes(std::string bytes, std::string_view label) {
    const auto [entry, isNew] = m_loaded.try_emplace(contentHash(bytes).append(extensionFor(bytes)));
    if (isNew) {
        entry->second.bitmap = decode(bytes, label);
        entry->second.embedded = std::make_shared<const EmbeddedFile>(EmbeddedFile{std::move(bytes), entry->first});
    }
    return entry->second;
}

} // namespace diorama
