#include "engine/gl/texture_cache.h"

#include <queue>

#include <bit>

namespace diorama {

namespace {

/// A texture counts as wanted for this many frames after one used it, so that panes do not push out each other's.
constexpr std::uint64_t framesRemembered = 12;
/// A frame uploads no more once it has passed this, to keep its time even.
constexpr std::size_t uploadPerFrame = std::size_t{16} << 20U;
constexpr int maxLoadsAtOnce = 2;
/// A texture that was refused is tried again after this many frames, since other programs give memory back.
constexpr std::uint64_t framesBeforeRetry = 1000;

glm::ivec2 sizeAtLevel(const glm::ivec2& size, int level) {
    return max(size >> level, 1);
}

/// With the smaller mip levels.
std::size_t bytesOf(const glm::ivec2& size) {
    return std::size_t{4} * size.x * size.y * 4 / 3;
}

/// The level that is a single pixel.
int lastLevelOf(const glm::ivec2& size) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(std::max(size.x, size.y)))) - 1;
}

/// The top row goes in first, which puts v = 0 at the top of the image.
GlHandle textureOf(const glm::ivec2& size, bool hasAlpha, const void* pixels) {
    GlHandle texture = GlHandle::texture();
    glBindTexture(GL_TEXTURE_2D, texture.name());
    glTexImage2D(GL_TEXTURE_2D, 0, hasAlpha ? GL_RGBA8 : GL_RGB8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    if (pixels) {
        glGenerateMipmap(GL_TEXTURE_2D);
    }
    return texture;
}

glm::u8vec4 averageOf(const Bitmap& bitmap) {
    const std::size_t count = bitmap.pixels.size() / 4;
    Vec4 sum(0);
    double samples = 0;
    // An odd stride, so that it does not stay in one column.
    for (std::size_t i = 0; i < count; i += (count / 4096) | 1U, ++samples) {
        sum += Vec4(bitmap.pixels[4 * i], bitmap.pixels[4 * i + 1], bitmap.pixels[4 * i + 2], bitmap.pixels[4 * i + 3]);
    }
    return round(sum / samples);
}

} // namespace

TextureCache::TextureCache(Device& device, UploadFence& fence)
    : m_device(device), m_fence(fence), m_entries([this](const Entry& dropped) { m_bytes -= bytesOf(dropped.size); }) {}

TextureCache::Entry& TextureCache::entryFor(const TextureHandle& texture) {
    if (Entry* cached = m_entries.find(texture)) {
        return *cached;
    }

    Entry& entry =
        m_entries.store(texture, {.fullSize = {texture->width, texture->height}, .hasAlpha = texture->hasAlpha});
    if (texture->inMemory) {
        entry.average = averageOf(*texture->load());
    }
    return entry;
}

bool TextureCache::isWanted(const Entry& entry) const {
    return entry.lastPlan > 0 && entry.lastPlan + framesRemembered > m_plans;
}

int TextureCache::firstLevelOf(const glm::ivec2& size) const {
    const int excess = (std::max(size.x, size.y) - 1) / m_device.info().maxTextureSize;
    return static_cast<int>(std::bit_width(static_cast<unsigned>(excess)));
}

void TextureCache::plan(const Frame& frame) {
    ++m_plans;
    std::vector<const DrawList*> lists;
    for (const DrawList& view : frame.views) {
        forEachList(view, [&](const DrawList& list) { lists.push_back(&list); });
    }
    for (const DrawList* list : lists) {
        for (const DrawState& drawState : list->drawStates) {
            for (const DrawLayer& layer : imagesOf(drawState)) {
                Entry& entry = entryFor(layer.texture);
                // It fades rather than drops, so that a pane with a distant view does not undo a near one.
                entry.screenSize =
                    std::max({entry.screenSize * (entry.lastPlan == m_plans ? 1 : 0.9), drawState.screenSize, 1.0});
                entry.lastPlan = m_plans;
            }
        }
    }
    std::vector<Entries::Item*> wanted;
    int loading = 0;
    for (Entries::Item& item : m_entries.items()) {
        Entry& entry = item.value;
        if (entry.refusedInPlan + framesBeforeRetry < m_plans) {
            entry.minLevel = 0;
        }
        const bool hasLevelToTry = entry.minLevel <= lastLevelOf(entry.fullSize);
        if (isWanted(entry) && hasLevelToTry && !item.source.expired()) {
            wanted.push_back(&item);
        } else if (entry.loading.valid() &&
                   entry.loading.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            entry.average = entry.loading.get().average;
        }
        loading += entry.loading.valid() ? 1 : 0;
    }
    chooseLevels(wanted);
    makeRoom(0, true);
    // Those with nothing to show come first, and then the largest in the picture.
    std::ranges::sort(wanted, {}, [](const Entries::Item* item) {
        return std::pair(item->value.level.has_value(), -item->value.screenSize);
    });
    m_streaming = false;
    std::size_t uploaded = 0;
    for (Entries::Item* item : wanted) {
        improve(*item, uploaded, loading);
        const Entry& entry = item->value;
        m_streaming |= !entry.level || *entry.level > entry.plannedLevel;
    }
}

/// Starts with everything whole, and keeps halving whichever has the most texels for its size in the picture.
void TextureCache::chooseLevels(std::span<Entries::Item* const> wanted) const {
    std::size_t total = 0;
    std::priority_queue<std::pair<double, Entry*>> sharpest;
    const auto consider = [&](Entry& entry) {
        const glm::ivec2 size = sizeAtLevel(entry.fullSize, entry.plannedLevel);
        total += bytesOf(size);
        if (const int side = std::max(size.x, size.y); side > 1) {
            // What is there already is favoured, so that two textures do not keep trading places.
            sharpest.emplace(side / entry.screenSize / (entry.level.value_or(99) <= entry.plannedLevel ? 1.5 : 1),
                             &entry);
        }
    };
    for (Entries::Item* item : wanted) {
        Entry& entry = item->value;
        entry.plannedLevel = std::max(firstLevelOf(entry.fullSize), entry.minLevel);
        consider(entry);
    }
    // The rest is for the single pixels that stand in for textures.
    while (total + 2 * bytesOf({1, 1}) * m_entries.size() > m_budget && !sharpest.empty()) {
        Entry& entry = *sharpest.top().second;
        sharpest.pop();
        total -= bytesOf(sizeAtLevel(entry.fullSize, entry.plannedLevel++));
        consider(entry);
    }
}

void TextureCache::improve(Entries::Item& item, std::size_t& uploaded, int& loading) {
    Entry& entry = item.value;
    const TextureHandle source = item.source.lock();
    const bool isBlurred = !entry.level || *entry.level > entry.plannedLevel;
    std::optional<Loaded> arrived;
    if (uploaded > uploadPerFrame || !source) {
        return;
    }
    if (entry.loading.valid()) {
        if (entry.loading.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            arrived = entry.loading.get();
            --loading;
        }
    } else if (isBlurred && source->inMemory && entry.plannedLevel == 0) {
        arrived = {source->load(), entry.average};
        entry.loadingLevel = 0;
    } else if (isBlurred && loading < maxLoadsAtOnce) {
        entry.loadingLevel = entry.plannedLevel;
        entry.loading =
            std::async(std::launch::async, [source, level = entry.plannedLevel] { return load(*source, level); });
        ++loading;
    }
    if (arrived && isBlurred) {
        for (; entry.loadingLevel < entry.plannedLevel; ++entry.loadingLevel) {
            arrived->bitmap = std::make_shared<const Bitmap>(halved(*arrived->bitmap));
        }
        uploaded += arrived->bitmap->pixels.size();
        replace(entry, {}, {0, 0}, std::nullopt);
        makeRoom(bytesOf({arrived->bitmap->width, arrived->bitmap->height}), true);
        upload(entry, *arrived, entry.loadingLevel);
    }
}

TextureCache::Loaded TextureCache::load(const Texture& texture, int level) {
    std::shared_ptr<const Bitmap> bitmap = texture.load();
    // By size and not by count, since the file may have changed since its size was read.
    const glm::ivec2 most = sizeAtLevel({texture.width, texture.height}, level);
    while (bitmap->width > most.x || bitmap->height > most.y) {
        bitmap = std::make_shared<const Bitmap>(halved(*bitmap));
    }
    return {bitmap, averageOf(*bitmap)};
}

void TextureCache::upload(Entry& entry, const Loaded& loaded, int level) {
    const glm::ivec2 size(loaded.bitmap->width, loaded.bitmap->height);
    entry.average = loaded.average;
    adopt(entry, textureOf(size, entry.hasAlpha, loaded.bitmap->pixels.data()), size, level);
}

void TextureCache::adopt(Entry& entry, GlHandle handle, const glm::ivec2& size, std::optional<int> level) {
    if (m_device.check(fmt::format("a texture of {}x{}", size.x, size.y))) {
        m_fence.noteUpload();
        replace(entry, std::move(handle), size, level);
        return;
    }

    replace(entry, {}, {0, 0}, std::nullopt);
    if (level) {
        // Each try reads the file again, so the next asks for much less.
        entry.minLevel = *level + 2;
        entry.refusedInPlan = m_plans;
    }
}

void TextureCache::replace(Entry& entry, GlHandle handle, const glm::ivec2& size, std::optional<int> level) {
    m_bytes = m_bytes + bytesOf(size) - bytesOf(entry.size);
    entry.handle = std::move(handle);
    entry.size = size;
    entry.level = level;
}

/// Keeps a smaller mip level, copied within the device.
void TextureCache::shrink(Entry& entry, int level) {
    const int dropped = std::min(level - *entry.level, lastLevelOf(entry.size));
    const glm::ivec2 size = sizeAtLevel(entry.size, dropped);
    const GlHandle framebuffer = GlHandle::framebuffer();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer.name());
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, entry.handle.name(), dropped);
    GlHandle smaller = textureOf(size, entry.hasAlpha, nullptr);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, size.x, size.y);
    glGenerateMipmap(GL_TEXTURE_2D);
    adopt(entry, std::move(smaller), size, level);
}

void TextureCache::makeRoom(std::size_t bytes, bool streamed, std::size_t usesKept) {
    const auto fits = [&] { return m_bytes + bytes + bytesOf({1, 1}) * m_entries.size() <= m_budget; };
    if (fits()) {
        return;
    }
    std::vector<Entry*> held;
    for (auto& [source, entry] : m_entries.items()) {
        if (entry.level) {
            held.push_back(&entry);
        }
    }
    std::ranges::sort(held, {},
                      [&](const Entry* entry) { return std::pair(streamed && isWanted(*entry), entry->lastUse); });
    for (auto entry = held.begin(); entry != held.end() && !fits(); ++entry) {
        if (streamed ? !isWanted(**entry) : (*entry)->lastUse + usesKept < m_uses) {
            replace(**entry, {}, {0, 0}, std::nullopt);
        } else if (streamed && *(*entry)->level < (*entry)->plannedLevel) {
            shrink(**entry, (*entry)->plannedLevel);
        }
    }
}

GLuint TextureCache::texture(const TextureHandle& texture, bool streamed, std::size_t earlierLayers) {
    Entry& entry = entryFor(texture);
    entry.lastUse = ++m_uses;
    if (const int level = firstLevelOf(entry.fullSize); !streamed && entry.level != level) {
        replace(entry, {}, {0, 0}, std::nullopt);
        makeRoom(bytesOf(sizeAtLevel(entry.fullSize, level)), false, earlierLayers);
        upload(entry, load(*texture, level), level);
    } else if (entry.size.x == 0) {
        adopt(entry, textureOf({1, 1}, entry.hasAlpha, &entry.average), {1, 1}, std::nullopt);
    }
    return entry.handle.name();
}

void TextureCache::collect() {
    m_entries.collect();
}

} // namespace diorama
