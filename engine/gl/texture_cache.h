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
/// Any other frame gets each texture whole, at once, and evicts the least recently used.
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

    /// Chooses the mip level that each texture should start at, and takes a step towards that. Call it before each
    /// streamed frame. It changes the bound texture and the framebuffer that is read.
    void plan(const Frame& frame);
    /// The texture to bind. The last `earlierLayers` that were asked for belong to the same draw, and are not evicted.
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
        /// The size of what `handle` holds, which is zero if it holds nothing.
        glm::ivec2 size{0};
        bool hasAlpha = false;

        /// The first mip level that is resident. It is unset if there is nothing, or only a placeholder pixel.
        std::optional<int> level;
        /// The first mip level that should be resident.
        int plannedLevel = 0;
        /// The first level that is worth trying since the device refused a larger one, and the plan in which it did.
        int minLevel = 0;
        std::uint64_t refusedInPlan = 0;

        /// The colour of the placeholder pixel.
        glm::u8vec4 average{128, 128, 128, 255};
        /// The size in pixels of the largest object that uses the texture.
        double screenSize = 0;
        /// The values of m_plans and m_uses when it was last seen.
        std::uint64_t lastPlan = 0;
        std::uint64_t lastUse = 0;

        std::future<Loaded> loading;
        int loadingLevel = 0;

        [[nodiscard]] bool isBlurrierThanPlanned() const { return !level || *level > plannedLevel; }
        [[nodiscard]] bool hasLoadArrived() const {
            return loading.valid() && loading.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
        }
    };

    using Entries = DerivedCache<Texture, Entry>;

    Entry& entryFor(const TextureHandle& texture);
    /// Marks the textures that a list uses as wanted, with their sizes in the picture.
    void noteWanted(const DrawList& list);
    void chooseLevels(std::span<Entries::Item* const> wanted) const;
    /// Starts or finishes loading the planned level. The two counts are the frame's, and are kept up to date.
    void streamIn(Entries::Item& item, std::size_t& uploadedBytes, int& loadCount);
    static Loaded load(const Texture& texture, int level);
    void upload(Entry& entry, const Loaded& loaded, int level);
    /// Gives the entry a new texture, or none if the device has refused it.
    void adopt(Entry& entry, GlHandle handle, const glm::ivec2& size, std::optional<int> level);
    void replace(Entry& entry, GlHandle handle, const glm::ivec2& size, std::optional<int> level);
    void evict(Entry& entry) { replace(entry, {}, {0, 0}, std::nullopt); }
    void shrink(Entry& entry, int level);
    /// Evicts or shrinks textures until `bytes` more fit into the budget, or until none may go.
    void makeRoom(std::size_t bytes, bool streamed, std::size_t usesKept = 0);
    [[nodiscard]] bool isWanted(const Entry& entry) const;
    /// The first level that is within the device's limit of size.
    [[nodiscard]] int firstLevelOf(const glm::ivec2& size) const;

    Device& m_device;
    UploadFence& m_fence;
    Entries m_entries;
    std::size_t m_budget = defaultBudget;
    std::size_t m_bytes = 0;
    /// These count the calls of plan() and of texture(), and serve as clocks.
    std::uint64_t m_plans = 0;
    std::uint64_t m_uses = 0;
    bool m_streaming = false;
};

} // namespace diorama
