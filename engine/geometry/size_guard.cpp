#include "engine/geometry/size_guard.h"

#include "engine/platform/environment.h"
#include "engine/reflect/property_path.h"

#include <charconv>

namespace diorama {

namespace {

constexpr std::int64_t bytesPerMegabyte = 1'000'000;
/// A level of this size opens in 4 GB of memory.
constexpr int defaultMaxLevelMegabytes = 2500;
/// Smaller growth is not worth asking the system about.
constexpr std::int64_t minProbedBytes = 16 * bytesPerMegabyte;

/// The property that an edit sets, if the object's footprint depends on it.
const Property* countedPropertyOf(const Object* object, const SetValue& edit) {
    const Property* property = object && object->id ? object->type().find(pathHead(edit.path)) : nullptr;
    return property && affectsFootprint(object->type(), *property) ? property : nullptr;
}

bool couldEnlarge(const Scene& scene, const Command& command) {
    return std::ranges::any_of(command, [&](const Edit& edit) {
        const auto* set = std::get_if<SetValue>(&edit);
        return std::holds_alternative<AddObject>(edit) || (set && countedPropertyOf(scene.find(set->object), *set));
    });
}

/// Reserves the memory without touching it, and gives it back. An edit that fails here has changed nothing yet.
Result<> checkMemoryFor(std::int64_t bytes) {
    if (bytes < minProbedBytes) {
        return {};
    }

    void* room = ::operator new(static_cast<std::size_t>(bytes), std::nothrow);
    if (!room) {
        return fail("there is not enough memory for another {} MB", bytes / bytesPerMegabyte);
    }
    ::operator delete(room);
    return {};
}

} // namespace

std::int64_t maxLevelBytes() {
    int megabytes = 0;
    const std::string text = environmentVariable("DIORAMA_MAX_LEVEL_MB");
    std::from_chars(text.data(), text.data() + text.size(), megabytes);
    return (megabytes > 0 ? megabytes : defaultMaxLevelMegabytes) * bytesPerMegabyte;
}

Result<> checkLevelBytes(std::int64_t bytes) {
    const std::int64_t limit = maxLevelBytes();
    if (bytes <= limit) {
        return {};
    }
    return fail("the level would take at least {} MB of memory, and the limit is {} MB",
                (bytes + bytesPerMegabyte - 1) / bytesPerMegabyte, limit / bytesPerMegabyte);
}

Result<> checkRoomForCopies(std::span<const Spatial* const> tops, std::size_t copies) {
    std::int64_t bytes = 0;
    for (const Spatial* top : tops) {
        walk(*top, [&](const Spatial& spatial) { bytes += footprintOf(spatial).ownBytes; });
    }
    return checkLevelBytes(bytes * static_cast<std::int64_t>(copies));
}

/// Follows a command's edits without applying them. An edit that the scene will refuse counts for nothing.
class SizeGuard::Forecast {
public:
    Forecast(const Scene& scene, const Tally& total) : m_scene(scene), m_total(total) {}

    void add(const Footprint& footprint, int direction) {
        m_change.bytes += direction * footprint.ownBytes;
        if (footprint.sharedBytes == 0) {
            return;
        }

        // Shared vertices come with their first user, and go with their last.
        const auto known = m_total.uses.find(footprint.sharedKey);
        std::int64_t& gained = m_change.uses[footprint.sharedKey];
        const std::int64_t before = gained + (known != m_total.uses.end() ? known->second : 0);
        if (before == 0 || before + direction == 0) {
            m_change.bytes += direction * footprint.sharedBytes;
        }
        gained += direction;
    }

    /// Returns the object that the edit counted, or null.
    const Object* follow(const Edit& edit) {
        if (const auto* addition = std::get_if<AddObject>(&edit)) {
            const Object& object = *addition->object;
            m_added[object.id] = &object;
            add(footprintOf(object), 1);
            return &object;
        }
        if (const auto* removal = std::get_if<RemoveObject>(&edit)) {
            return followRemoval(removal->object);
        }
        if (const auto* set = std::get_if<SetValue>(&edit)) {
            return followSet(*set);
        }
        return nullptr;
    }

    [[nodiscard]] const Tally& change() const { return m_change; }

private:
    [[nodiscard]] const Object* find(Id id) const {
        const auto added = m_added.find(id);
        return added != m_added.end() ? added->second : m_scene.find(id);
    }

    Record& valuesOf(const Object& object) {
        const auto [entry, isNew] = m_values.try_emplace(object.id);
        if (isNew) {
            entry->second = footprintValuesOf(object);
        }
        return entry->second;
    }

    const Object* followRemoval(Id id) {
        const Object* object = find(id);
        if (object) {
            add(footprintOf(object->type(), valuesOf(*object)), -1);
            m_values.erase(id);
        }
        return object;
    }

    const Object* followSet(const SetValue& edit) {
        const Object* object = find(edit.object);
        const Property* property = countedPropertyOf(object, edit);
        if (!property) {
            return nullptr;
        }

        Record& values = valuesOf(*object);
        const Value* current = findMember(values, property->key);
        Result<Value> next =
            patchedValue(*property, current ? *current : property->defaultValue, pathTail(edit.path), edit.value);
        if (!next) {
            return nullptr;
        }

        // The value is read back as an object holds it, so that removing the object later takes off what this adds.
        const std::unique_ptr<Object> holder = object->type().create();
        property->set(*holder, *next);

        add(footprintOf(object->type(), values), -1);
        setMember(values, property->key, property->get(*holder));
        add(footprintOf(object->type(), values), 1);
        return object;
    }

    const Scene& m_scene;
    const Tally& m_total;
    Tally m_change;
    std::unordered_map<Id, const Object*> m_added;
    /// What the edits so far have made of the values of the objects that they set.
    std::unordered_map<Id, Record> m_values;
};

Result<Command> SizeGuard::attempt(Scene& scene, Command& command, SizeLimit limit) {
    if (!m_total) {
        if (limit == SizeLimit::Ignore || !couldEnlarge(scene, command)) {
            return attemptCommand(scene, command);
        }
        scene.update();
        count(scene);
    }

    // The object to name is the one with which the level passes the limit.
    const std::int64_t room = std::max<std::int64_t>(maxLevelBytes() - m_total->bytes, 0);
    const Object* culprit = nullptr;
    Forecast forecast(scene, *m_total);
    for (const Edit& edit : command) {
        const Object* object = forecast.follow(edit);
        if (forecast.change().bytes <= room) {
            culprit = nullptr;
        } else if (!culprit) {
            culprit = object;
        }
    }

    if (limit == SizeLimit::Enforce) {
        if (culprit) {
            DIORAMA_TRY(checkLevelBytes(m_total->bytes + forecast.change().bytes), culprit->description());
        }
        DIORAMA_TRY(checkMemoryFor(forecast.change().bytes));
    }

    Result<Command> inverse = attemptCommand(scene, command);
    if (inverse) {
        commit(forecast.change());
    }
    return inverse;
}

void SizeGuard::count(const Scene& scene) {
    const Tally nothing;
    Forecast all(scene, nothing);
    for (const Resource* resource : scene.resources()) {
        all.add(footprintOf(*resource), 1);
    }
    for (const Spatial* top : scene.root().children()) {
        walk(*top, [&](const Spatial& spatial) { all.add(footprintOf(spatial), 1); });
    }
    m_total = all.change();
}

void SizeGuard::commit(const Tally& change) {
    m_total->bytes += change.bytes;
    for (const auto& [key, gained] : change.uses) {
        auto& uses = m_total->uses[key];
        uses += gained;
        if (uses == 0) {
            m_total->uses.erase(key);
        }
    }
}

} // namespace diorama
