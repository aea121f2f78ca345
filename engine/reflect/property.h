#pragma once

#include "engine/core/error.h"
#include "engine/core/value.h"

#include <functional>
#include <memory>
#include <span>

namespace diorama {

class Object;
struct Type;

/// The base of everything that has properties: objects, and the records nested in them.
struct Described {
    /// The keys that no property describes, kept so that they are written back. It is usually null.
    std::shared_ptr<const Record> unknown;
};

/// A link to a resource. The scene binds `target` while the owner is in it, and never lets it dangle.
struct Reference {
    Id id;
    /// This is null when `id` is none, and when it names a resource of a type that this program does not know.
    const Object* target = nullptr;
};

/// The kind of value that a property holds.
enum class Kind : std::uint8_t {
    Bool,
    Integer,
    Number,
    Text,
    Choice,   ///< One of the keys in `choices`.
    Vector,   ///< `size` numbers.
    Color,    ///< Three or four numbers, as displayed.
    Rotation, ///< A quaternion x, y, z, w.
    Resource, ///< The id of a resource of type `target`, which must exist.
    Link,     ///< The id of a node, which may be gone.
    Struct,   ///< The properties of `record`.
    State,    ///< Nothing, the properties of `record`, or the id of a shared resource of that type.
    Array,    ///< Values that `element` describes.
    Data,     ///< Any JSON.
};

/// What the scene must work out again when a property changes.
enum class Invalidation : std::uint8_t { None, Transform, Visibility, Bound, States };

/// One value of an enumeration.
struct Choice {
    /// What the file calls it. It is empty for an enumerator that this property does not allow.
    std::string_view key;
    /// What the panel calls it. It is empty for a value that a file may hold but the panel does not offer.
    std::string_view label;
};

/// A condition under which a property matters: the sibling property `key` has one of `values`.
struct Condition {
    std::string_view key;
    std::vector<Value> values;
};

/// The part of a property's description that its C++ type cannot tell.
struct Traits {
    /// Generated panels leave out a property whose label is empty.
    std::string_view label;
    std::string_view tooltip;
    std::string_view unit;
    /// The range, of each component if there are several. The default keeps products of values within a float.
    double min = -1e12;
    double max = 1e12;
    /// The change for one pixel of dragging.
    double step = 0.01;
    bool color = false;
    /// The text is a file's path: absolute in memory, and relative in the scene file.
    bool path = false;
    /// The choices of an enumeration, in the order of its enumerators. For an integer, they are the values allowed.
    std::vector<Choice> choices;
    /// The type of resource that a reference names.
    std::string_view target;
    /// One label for each component of a vector, if they are not X, Y and Z.
    std::vector<std::string_view> components;
    std::size_t maxItems = 1U << 24U;
    Invalidation invalidates = Invalidation::None;
    /// A panel shows the property only while all of these hold.
    std::vector<Condition> when;
    /// The value that a nullable property starts from when it is switched on.
    Value initial;
};

/// A heading under which panels show some of a type's properties.
struct PropertySection {
    /// Code finds the section by this. It is the name of the type that declares the properties, unless that gives one.
    std::string_view key;
    std::string_view label;
};

struct Property;
using ReferenceVisitor = std::function<void(Reference&, std::string_view target)>;

/// The one description of a value that files, commands, the clipboard and panels all work from.
struct Property : Traits {
    std::string_view key;
    PropertySection section;
    Kind kind = Kind::Data;
    std::size_t size = 1;
    bool nullable = false;
    const Type* record = nullptr;
    std::shared_ptr<const Property> element;
    Value defaultValue;

    /// Reads the value. A record comes without the members that are at their default.
    std::function<Value(const Described&)> get;
    /// Writes a value, which must have passed validate().
    std::function<void(Described&, const Value&)> set;
    /// This is empty if the property can hold no reference.
    std::function<void(Described&, const ReferenceVisitor&)> visitReferences;
};

/// A kind of object or record, and its properties, inherited ones first.
struct Type {
    std::string_view name;
    std::string_view label;
    std::vector<Property> properties;
    /// Makes an object of this type. It is null for a record.
    std::function<std::unique_ptr<Object>()> create;

    /// A name that references may use for it and for others like it.
    std::string_view family;
    /// The type that it inherits properties from, or null.
    const Type* base = nullptr;

    [[nodiscard]] bool is(std::string_view target) const { return target == name || target == family; }
    [[nodiscard]] const Property* find(std::string_view key) const;
};

/// The values of `owner` that are not at their default, then its unknown keys.
Record readValues(const Described& owner, const Type& type);

/// Gives `owner` these validated values, and the default wherever there is none.
void writeValues(Described& owner, const Type& type, const Record& values);

/// Calls `visitor` with each reference that `owner` holds, at any depth.
void visitReferences(Described& owner, const Type& type, const ReferenceVisitor& visitor);

} // namespace diorama
