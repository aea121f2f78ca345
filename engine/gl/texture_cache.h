#pragma once

#include "engine/core/derived_cache.h"
#include "engine/gl/device.h"
#include "engine/gl/gl_handle.h"
#include "engine/gl/upload_fence.h"
#include "engine/render/renderer.h"

#include <future>

namespace diorama {

/// The textures on the GPU, within a budget of memory.
///
/// A streamed frame never waits: it draws with what is there, and plan() works towards the sharpest set that fits.
/// Any other frame gets each texture whole, at once, and pushes out those that were used longest ago.
///
/// A texture that the device refuses is noted as a failure. Streaming then settles for a smaller version for a while.
class TextureCache {
public:
    static constexpr std::size_t defaultBudget = std::size_t{1024} << 20U;

    TextureCache(Device& device, UploadFence& fence);

    void setBudget(std::size_t bytes) { m_budget = bytes; }
    [[nodiscard]] std::size_t bytes() const { return m_bytes; }
    [[nodiscard]] std::size_t count() const { return m_entries.size(); }
    /// Whether drawing the same frame again would soon show more.
    [[nodiscard]] bool isStreaming() const { return m_streaming; }

    /// Call before a streamed frame. It changes the bound texture and the framebuffer that is read.
    void plan(const Frame& frame);
    /// `earlierLayers` were asked for just before, for the same draw, and stay.
    GLuint texture(const TextureHandle& texture, bool streamed, std::size_t earlierLayers);
    /// Frees the textures whose images are gone.
    void collect();

private:
    /// A mip level on its way from the loading thread.
    struct Loaded {
        std::shared_ptr<const Bitmap> bitmap;
        glm::u8vec4 average;
    };

    struct Entry {
        glm::ivec2 fullSize{0};
        GlHandle handle;
        /// Of what `handle` holds.
        glm::ivec2 size{0};
        bool hasAlpha = false;
        /// The mip level that `handle` starts at. None while it is a single pixel that stands in.
        std::optional<int> level;
        int plannedLevel = 0;
        /// The first level that is worth trying since the device refused a larger one, and the plan in which it did.
        int minLevel = 0;
        std::uint64_t refusedInPlan = 0;
        glm::u8vec4 average{128, 128, 128, 255};
        /// The most pixels that an object with it measures in the picture.
        double screenSize = 0;
        std::uint64_t lastPlan = 0;
        std::uint64_t lastUse = 0;
        std::future<Loaded> loading;
        int loadingLevel = 0;
    };

    using Entries = DerivedCache<Texture, Entry>;

    Entry& entryFor(const TextureHandle& texture);
    void chooseLevels(std::span<Entries::Item* const> wanted) const;
    void improve(Entries::Item& item, std::size_t& uploaded, int& loading);
    static Loaded load(const Texture& texture, int level);
    void upload(Entry& entry, const Loaded& loaded, int level);
    /// Gives the entry a new texture, or none if the device has refused it.
    void adopt(Entry& entry, GlHandle handle, const glm::ivec2& size, std::optional<int> level);
    void replace(Entry& entry, GlHandle handle, const glm::ivec2& size, std::optional<int> level);
    void shrink(Entry& entry, int level);
    void makeRoom(std::size_t bytes, bool streamed, std::size_t usesKept = 0);
    [[nodiscard]] bool isWanted(const Entry& entry) const;
    /// The first level that is within the device's limit of size.
    [[nodiscard]] int firstLevelOf(const glm::ivec2& size) const;

    Device& m_device;
    UploadFence& m_fence;
    Entries m_entries;
    std::size_t m_budget = defaultBudget;
    std::size_t m_bytes = 0;
    std::uint64_t m_plans = 0;
    std::uint64_t m_uses = 0;
    bool m_streaming = false;
};

} // namespace diorama
