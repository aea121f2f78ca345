#include "engine/geometry/shapes.h"

#include "engine/core/sweep_schedule.h"
#include "engine/mesh/primitives.h"
#include "engine/reflect/type_builder.h"

#include <mutex>
#include <unordered_map>

namespace diorama {
namespace {

/// Lets shapes with equal parameters share one mesh, for as long as any of them holds it.
///
/// This is the reverse of a DerivedCache: the key is a plain value, and it is the result that is held weakly.
class ShapeCache {
public:
    MeshHandle get(const std::string& key, const std::function<MeshArrays()>& generate) {
        const std::scoped_lock lock(m_mutex);
        MeshHandle data = m_entries[key].lock();
        if (!data) {
            data = std::make_shared<const MeshData>(generate());
            m_entries[key] = data;
        }

        if (m_sweeps.isDue(m_entries.size())) {
            std::erase_if(m_entries, [](const auto& entry) { return entry.second.expired(); });
            m_sweeps.noteSweep(m_entries.size());
        }
        return data;
    }

private:
    std::mutex m_mutex;
    std::unordered_map<std::string, std::weak_ptr<const MeshData>> m_entries;
    SweepSchedule m_sweeps;
};

template <class S>
TypeBuilder<S> describeShape(std::string_view name, std::string_view label) {
    return {name, label, &Geometry::baseType()};
}

Traits lengthTraits(std::string_view label, std::string_view tooltip, double min = 1e-4) {
    return {
        .label = label, .tooltip = tooltip, .unit = "m", .min = min, .max = 1e7, .invalidates = Invalidation::Bound};
}

Traits countTraits(std::string_view label, std::string_view tooltip, double min, double max = 512) {
    return {
        .label = label, .tooltip = tooltip, .min = min, .max = max, .step = 0.1, .invalidates = Invalidation::Bound};
}

Traits sidesTraits() {
    return countTraits("Sides", "How many faces go round", 3);
}

/// The side and both caps have two rows of vertices each.
std::int64_t cylinderVertexCount(int segments) {
    return 6 * (std::int64_t{segments} + 1);
}

template <class Plain>
void appendKeyBytes(std::string& key, const Plain& plain) {
    key.append(reinterpret_cast<const char*>(&plain), sizeof plain);
}

void appendKeyText(std::string& key, std::string_view text) {
    appendKeyBytes(key, text.size());
    key += text;
}

/// Each value starts with its kind, and with its length if that varies, so no two runs of values give the same bytes.
/// A new kind of value does not compile until it has a case here.
void appendKeyValue(std::string& key, const Value& value) {
    value.visit([&]<class Content>(const Content& content) {
        if constexpr (std::is_same_v<Content, std::monostate>) {
            key += '0';
        } else if constexpr (std::is_same_v<Content, bool>) {
            key += content ? 'T' : 'F';
        } else if constexpr (std::is_same_v<Content, double>) {
            appendKeyBytes(key += 'd', content);
        } else if constexpr (std::is_same_v<Content, std::string>) {
            appendKeyText(key += 's', content);
        } else if constexpr (std::is_same_v<Content, Id>) {
            appendKeyBytes(key += 'i', content.bits());
        } else if constexpr (std::is_same_v<Content, LongInteger>) {
            appendKeyText(key += 'l', content.digits);
        } else if constexpr (std::is_same_v<Content, Numbers>) {
            appendKeyBytes(key += 'n', content.size);
            appendKeyBytes(key, content.values);
        } else if constexpr (std::is_same_v<Content, List>) {
            appendKeyBytes(key += '[', content.size());
            for (const Value& item : content) {
                appendKeyValue(key, item);
            }
        } else {
            static_assert(std::is_same_v<Content, Record>);
            appendKeyBytes(key += '{', content.size());
            for (const auto& member : content) {
                appendKeyText(key, member.first);
                appendKeyValue(key, member.second);
            }
        }
    });
}

/// Arrays that grew by doubling would keep up to twice the memory that they need.
MeshArrays withoutSlack(MeshArrays arrays) {
    arrays.positions.shrink_to_fit();
    arrays.normals.shrink_to_fit();
    arrays.colors.shrink_to_fit();
    arrays.sizes.shrink_to_fit();
    arrays.indices.shrink_to_fit();
    for (std::vector<glm::vec2>& set : arrays.uvs) {
        set.shrink_to_fit();
    }
    return arrays;
}

} // namespace

std::string Shape::meshKey() const {
    std::string key;
    appendKeyText(key, type().name);

    // A shape's parameters are the properties that follow those of every geometry.
    for (const Property& property : std::span(type().properties).subspan(baseType().properties.size())) {
        appendKeyValue(key, property.get(*this));
    }
    return key;
}

void Shape::refresh() {
    static ShapeCache cache;
    m_data = cache.get(meshKey(), [this] { return withoutSlack(generate()); });
}

const Type& BoxShape::staticType() {
    static const Type type = describeShape<BoxShape>("box", "Box")
                                 .add("size", &BoxShape::size, lengthTraits("Size", "Width, height and depth"))
                                 .build();
    return type;
}

std::int64_t BoxShape::vertexCount() const {
    // Each of the six faces has four vertices of its own.
    return 24;
}

MeshArrays BoxShape::generate() const {
    return makeBox(size);
}

const Type& PlaneShape::staticType() {
    static const Type type = [] {
        Traits extent = lengthTraits("Size", "Width and depth");
        extent.components = {"X", "Z"};
        return describeShape<PlaneShape>("plane", "Plane")
            .add("size", &PlaneShape::size, extent)
            .add("segments", &PlaneShape::segments,
                 countTraits("Divisions", "More give finer per-vertex light and fog", 1))
            .build();
    }();
    return type;
}

std::int64_t PlaneShape::vertexCount() const {
    return (std::int64_t{segments} + 1) * (segments + 1);
}

MeshArrays PlaneShape::generate() const {
    return makePlane(size, segments);
}

const Type& PanelShape::staticType() {
    static const Type type = describeShape<PanelShape>("panel", "Panel")
                                 .add("size", &PanelShape::size, lengthTraits("Size", "Width and height"))
                                 .build();
    return type;
}

std::int64_t PanelShape::vertexCount() const {
    return 4;
}

MeshArrays PanelShape::generate() const {
    return makePanel(size);
}

const Type& SphereShape::staticType() {
    static const Type type =
        describeShape<SphereShape>("sphere", "Sphere")
            .add("radius", &SphereShape::radius, lengthTraits("Radius", "From the centre to the surface"))
            .add("segments", &SphereShape::segments, sidesTraits())
            .add("rings", &SphereShape::rings, countTraits("Rings", "How many faces go from pole to pole", 2))
            .build();
    return type;
}

std::int64_t SphereShape::vertexCount() const {
    return (std::int64_t{segments} + 1) * (rings + 1);
}

MeshArrays SphereShape::generate() const {
    return makeSphere(radius, segments, rings);
}

const Type& CylinderShape::staticType() {
    static const Type type =
        describeShape<CylinderShape>("cylinder", "Cylinder")
            .add("radius", &CylinderShape::radius, lengthTraits("Radius", "From the axis to the side"))
            .add("height", &CylinderShape::height, lengthTraits("Height", "From end to end"))
            .add("segments", &CylinderShape::segments, sidesTraits())
            .build();
    return type;
}

std::int64_t CylinderShape::vertexCount() const {
    return cylinderVertexCount(segments);
}

MeshArrays CylinderShape::generate() const {
    return makeCylinder(radius, radius, height, segments);
}

const Type& ConeShape::staticType() {
    static const Type type =
        describeShape<ConeShape>("cone", "Cone")
            .add("radius", &ConeShape::radius, lengthTraits("Radius", "At the base"))
            .add("topRadius", &ConeShape::topRadius, lengthTraits("Top radius", "More than 0 cuts off the tip", 0))
            .add("height", &ConeShape::height, lengthTraits("Height", "From the base to the top"))
            .add("segments", &ConeShape::segments, sidesTraits())
            .build();
    return type;
}

std::int64_t ConeShape::vertexCount() const {
    return cylinderVertexCount(segments);
}

MeshArrays ConeShape::generate() const {
    return makeCylinder(radius, topRadius, height, segments);
}

const Type& ParticleShape::staticType() {
    static const Type type =
        describeShape<ParticleShape>("particles", "Particles")
            .add("size", &ParticleShape::size, lengthTraits("Spread", "The box that the particles fill", 0))
            .add("count", &ParticleShape::count, countTraits("Count", "How many particles there are", 0, 1e6))
            .add("variation", &ParticleShape::variation,
                 {.label = "Variation",
                  .tooltip = "How much smaller the smallest particle is",
                  .min = 0,
                  .max = 1,
                  .step = 0.005,
                  .invalidates = Invalidation::Bound})
            .add("seed", &ParticleShape::seed, countTraits("Seed", "Each number gives another pattern", 0, 1e9))
            .build();
    return type;
}

std::int64_t ParticleShape::vertexCount() const {
    return count;
}

MeshArrays ParticleShape::generate() const {
    return makeParticleCloud(size, count, variation, seed);
}

const Type& TextShape::staticType() {
    static const Type type = describeShape<TextShape>("text", "Text")
                                 .add("text", &TextShape::text,
                                      {.label = "Text", .tooltip = "What it says", .invalidates = Invalidation::Bound})
                                 .add("size", &TextShape::size, lengthTraits("Size", "The height of the type"))
                                 .add("align", &TextShape::align,
                                      {.label = "Align",
                                       .tooltip = "Which part of each line lies on the object's position",
                                       .choices = {{"left", "Left"}, {"center", "Centre"}, {"right", "Right"}},
                                       .invalidates = Invalidation::Bound})
                                 .build();
    return type;
}

std::int64_t TextShape::vertexCount() const {
    return textVertexCount(text);
}

MeshArrays TextShape::generate() const {
    return makeText(text, size, align);
}

} // namespace diorama
