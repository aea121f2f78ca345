#pragma once

#include "engine/core/sweep_schedule.h"

#include <functional>
#include <memory>
#include <ranges>
#include <unordered_map>
#include <utility>

namespace diorama {

/// Holds values that were derived from shared, immutable sources, such as the GPU's copy of a mesh.
///
/// A source never changes, so its address identifies it. The cache does not keep it alive. Once it is gone, its value
/// is never found again, not even for a new source that is allocated at the same address. A value must not own its
/// source, or neither would ever be freed.
///
/// The owner decides when dead values are freed, by calling collect(), since freeing one may need a lock or an OpenGL
/// context. A value stays at its address until it is dropped. The cache does no locking of its own.
template <class Source, class Derived>
class DerivedCache {
public:
    using Handle = std::shared_ptr<const Source>;

    struct Item {
        std::weak_ptr<const Source> source;
        Derived value;
    };

    DerivedCache() = default;
    /// `onDrop` sees each value just before it is collected or replaced. It is not called when the cache is destroyed.
    explicit DerivedCache(std::function<void(const Derived&)> onDrop) : m_onDrop(std::move(onDrop)) {}

    /// Returns the value that was stored for `source`, or null if there is none.
    [[nodiscard]] Derived* find(const Handle& source) {
        const auto found = m_items.find(source.get());

        // An expired item was left by another source that once had this address.
        if (found == m_items.end() || found->second.source.expired()) {
            return nullptr;
        }
        return &found->second.value;
    }

    /// Stores `value` for `source`, in place of any earlier value at that address.
    Derived& store(const Handle& source, Derived value) {
        if (const auto earlier = m_items.find(source.get()); earlier != m_items.end()) {
            drop(earlier);
        }
        return m_items.emplace(source.get(), Item{source, std::move(value)}).first->second.value;
    }

    /// Frees the values whose sources are gone.
    void collect() {
        for (auto item = m_items.begin(); item != m_items.end();) {
            if (item->second.source.expired()) {
                item = drop(item);
            } else {
                ++item;
            }
        }
        m_sweeps.noteSweep(m_items.size());
    }

    /// Collects if the cache has doubled since it last did. This is cheap enough to call before every lookup.
    void collectIfGrown() {
        if (m_sweeps.isDue(m_items.size())) {
            collect();
        }
    }

    /// The count and the items include those that are dead but not yet collected. The items come in no fixed order.
    [[nodiscard]] std::size_t size() const { return m_items.size(); }
    [[nodiscard]] auto items() { return std::views::values(m_items); }

private:
    using Items = std::unordered_map<const Source*, Item>;

    /// Returns the item after the one that it drops.
    typename Items::iterator drop(typename Items::iterator item) {
        if (m_onDrop) {
            m_onDrop(item->second.value);
        }
        return m_items.erase(item);
    }

    Items m_items;
    std::function<void(const Derived&)> m_onDrop;
    SweepSchedule m_sweeps;
};

} // namespace diorama
