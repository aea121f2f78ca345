#include "engine/gl/texture_cache.h"

#include <queue>

#include <bit>

namespace diorama {

namespace {

/// A texture counts as wanted for this many frames after one used it, so that panes do not evict each other's.
constexpr std::uint64_t framesRemembered = 12;
/// A frame uploads no more once it has passed this, to keep its time even.
constexpr std::size_t uploadPerFrame = std::size_t{16} << 20U;
constexpr int maxLoadsAtOnce = 2;
/// A texture that was refused is tried again after this many frames, since other programs give memory back.
constexpr std::uint64_t framesBeforeRetry = 1000;

glm::ivec2 sizeAtLevel(const glm::ivec2& size, int level) {
    return max(size >> level, 1);
}

/// The memory of an RGBA8 texture. Its mip chain adds a third.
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

/// The mean colour, from a sample of the pixels.
glm::u8vec4 averageOf(const Bitmap& bitmap) {
    // The stride is odd, so that it does not stay in one column.
    const std::size_t count = bitmap.pixels.size() / 4;
    const std::size_t stride = (count / 4096) | 1U;

    Vec4 sum(0);
    double samples = 0;
    for (std::size_t i = 0; i < count; i += stride) {
        const std::uint8_t* pixel = &bitmap.pixels[4 * i];
        sum += Vec4(pixel[0], pixel[1], pixel[2], pixel[3]);
        ++samples;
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

void TextureCache::noteWanted(const DrawList& list) {
    // A size decays from frame to frame rather than drops, so that a pane with a distant view does not undo a near one.
    constexpr double decayPerFrame = 0.9;

    for (const DrawState& drawState : list.drawStates) {
        for (const DrawLayer& layer : imagesOf(drawState)) {
            Entry& entry = entryFor(layer.texture);
            if (entry.lastPlan != m_plans) {
                entry.screenSize *= decayPerFrame;
                entry.lastPlan = m_plans;
            }
            entry.screenSize = std::max({entry.screenSize, drawState.screenSize, 1.0});
        }
    }
}

void TextureCache::plan(const Frame& frame) {
    ++m_plans;
    for (const DrawList& view : frame.views) {
        forEachList(view, [this](const DrawList& list) { noteWanted(list); });
    }

    // Gather the wanted textures. Of a load that is no longer wanted, only the mean colour is kept.
    std::vector<Entries::Item*> wanted;
    int loadCount = 0;
    for (Entries::Item& item : m_entries.items()) {
        Entry& entry = item.value;
        if (entry.refusedInPlan + framesBeforeRetry < m_plans) {
            entry.minLevel = 0;
        }

        const bool hasLevelToTry = entry.minLevel <= lastLevelOf(entry.fullSize);
        if (isWanted(entry) && hasLevelToTry && !item.source.expired()) {
            wanted.push_back(&item);
        } else if (entry.hasLoadArrived()) {
            entry.average = entry.loading.get().average;
        }

        if (entry.loading.valid()) {
            ++loadCount;
        }
    }

    chooseLevels(wanted);
    makeRoom(0, true);

    // Those with nothing to show come first, and then the largest in the picture.
    std::ranges::sort(wanted, {}, [](const Entries::Item* item) {
        return std::pair(item->value.level.has_value(), -item->value.screenSize);
    });

    m_streaming = false;
    std::size_t uploadedBytes = 0;
    for (Entries::Item* item : wanted) {
        streamIn(*item, uploadedBytes, loadCount);
        m_streaming |= item->value.isBlurrierThanPlanned();
    }
}

/// This is greedy. It starts with every texture whole, and drops the top mip level of whichever has the most texels
/// for each pixel in the picture, until all fit into the budget.
void TextureCache::chooseLevels(std::span<Entries::Item* const> wanted) const {
    // A level that is resident already is favoured, so that two textures do not keep trading places.
    constexpr double hysteresis = 1.5;

    std::size_t total = 0;
    std::priority_queue<std::pair<double, Entry*>> byDensity;
    const auto addToPlan = [&](Entry& entry) {
        const glm::ivec2 size = sizeAtLevel(entry.fullSize, entry.plannedLevel);
        total += bytesOf(size);

        const int side = std::max(size.x, size.y);
        if (side > 1) {
            double texelsPerPixel = side / entry.screenSize;
            if (!entry.isBlurrierThanPlanned()) {
                texelsPerPixel /= hysteresis;
            }
            byDensity.emplace(texelsPerPixel, &entry);
        }
    };

    for (Entries::Item* item : wanted) {
        Entry& entry = item->value;
        entry.plannedLevel = std::max(firstLevelOf(entry.fullSize), entry.minLevel);
        addToPlan(entry);
    }

    const std::size_t placeholderReserve = 2 * bytesOf({1, 1}) * m_entries.size();
    while (total + placeholderReserve > m_budget && !byDensity.empty()) {
        Entry& entry = *byDensity.top().second;
        byDensity.pop();

        total -= bytesOf(sizeAtLevel(entry.fullSize, entry.plannedLevel));
        ++entry.plannedLevel;
        addToPlan(entry);
    }
}

void TextureCache::streamIn(Entries::Item& item, std::size_t& uploadedBytes, int& loadCount) {
    Entry& entry = item.value;
    const TextureHandle source = item.source.lock();
    if (uploadedBytes > uploadPerFrame || !source) {
        return;
    }

    // Pixels that are in memory and wanted whole arrive at once. Any others are decoded or halved on another thread.
    const bool needsMore = entry.isBlurrierThanPlanned();
    std::optional<Loaded> arrived;
    if (entry.loading.valid()) {
        if (entry.hasLoadArrived()) {
            arrived = entry.loading.get();
            --loadCount;
        }
    } else if (needsMore && source->inMemory && entry.plannedLevel == 0) {
        arrived = {source->load(), entry.average};
        entry.loadingLevel = 0;
    } else if (needsMore && loadCount < maxLoadsAtOnce) {
        entry.loadingLevel = entry.plannedLevel;
        entry.loading =
            std::async(std::launch::async, [source, level = entry.plannedLevel] { return load(*source, level); });
        ++loadCount;
    }

    if (!arrived || !needsMore) {
        return;
    }

    // The plan may have moved to a smaller level while this one was loading.
    while (entry.loadingLevel < entry.plannedLevel) {
        arrived->bitmap = std::make_shared<const Bitmap>(halved(*arrived->bitmap));
        ++entry.loadingLevel;
    }

    uploadedBytes += arrived->bitmap->pixels.size();
    evict(entry);
    makeRoom(bytesOf({arrived->bitmap->width, arrived->bitmap->height}), true);
    upload(entry, *arrived, entry.loadingLevel);
}

TextureCache::Loaded TextureCache::load(const Texture& texture, int level) {
    std::shared_ptr<const Bitmap> bitmap = texture.load();

    // It is halved until it is small enough, and not `level` times, since the file may have changed its size.
    const glm::ivec2 maxSize = sizeAtLevel({texture.width, texture.height}, level);
    while (bitmap->width > maxSize.x || bitmap->height > maxSize.y) {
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

    evict(entry);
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

/// Drops the mip levels above `level`, by copying that level into a smaller texture on the device.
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

    // The least recently used go first. In streaming, the wanted textures come after all others.
    std::vector<Entry*> resident;
    for (Entries::Item& item : m_entries.items()) {
        if (item.value.level) {
            resident.push_back(&item.value);
        }
    }
    std::ranges::sort(resident, {},
                      [&](const Entry* entry) { return std::pair(streamed && isWanted(*entry), entry->lastUse); });

    for (Entry* entry : resident) {
        if (fits()) {
            return;
        }

        const bool isInCurrentDraw = entry->lastUse + usesKept >= m_uses;
        const bool mustStay = streamed ? isWanted(*entry) : isInCurrentDraw;
        if (!mustStay) {
            evict(*entry);
        } else if (streamed && *entry->level < entry->plannedLevel) {
            shrink(*entry, entry->plannedLevel);
        }
    }
}

GLuint TextureCache::texture(const TextureHandle& texture, bool streamed, std::size_t earlierLayers) {
    Entry& entry = entryFor(texture);
    entry.lastUse = ++m_uses;

    const int level = firstLevelOf(entry.fullSize);
    if (!streamed && entry.level != level) {
        // An exact frame waits for the whole texture.
        evict(entry);
        makeRoom(bytesOf(sizeAtLevel(entry.fullSize, level)), false, earlierLayers);
        upload(entry, load(*texture, level), level);
    } else if (entry.size.x == 0) {
        // A streamed frame draws with a placeholder pixel until something arrives.
        adopt(entry, textureOf({1, 1}, entry.hasAlpha, &entry.average), {1, 1}, std::nullopt);
    }
    return entry.handle.name();
}

void TextureCache::collect() {
    m_entries.collect();
}

} // namespace diorama
