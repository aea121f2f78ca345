#pragma once

#include "engine/reflect/controller.h"
#include "engine/reflect/property.h"

namespace diorama {

/// What an object is in the file that a Prefab brought it from.
struct Origin {
    /// The id that names the part among its prefab's overrides.
    Id part;
    /// Its values in that file, apart from those that are at their default.
    Record values;
    /// Why the file could not be used. It is empty unless the object is a placeholder.
    std::string trouble;
};

/// Anything with an id: a node or a resource.
///
/// Described members are public, to be filled in before the object joins a scene. A scene hands out only const
/// objects, so after that every change goes through Scene::set and reaches the change stream.
class Object : public Described {
public:
    Object() = default;
    Object(const Object&) = delete;
    Object& operator=(const Object&) = delete;
    virtual ~Object() = default;

    static const Type& staticType();
    [[nodiscard]] virtual const Type& type() const { return staticType(); }
    /// The type as the file names it.
    [[nodiscard]] virtual std::string_view typeName() const { return type().name; }

    /// A copy with the same id, outside any scene and without children.
    [[nodiscard]] virtual std::unique_ptr<Object> clone() const;
    /// Brings whatever is computed from the properties up to date.
    virtual void refresh() {}

    /// How messages refer to the object: its type, its name and its id.
    [[nodiscard]] std::string description() const;

    /// What a file would hold: a property's value without what controllers have done to it.
    [[nodiscard]] Value savedValue(const Property& property) const;

    Id id;
    std::string name;
    std::vector<Controller> controllers;
    /// This is null unless a prefab brought the object in. clone() leaves it out.
    std::shared_ptr<const Origin> fromPrefab;

private:
    friend class Scene;

    /// The saved values of the properties that controllers have changed. It is null while the object is at rest.
    std::unique_ptr<Record> m_rest;
};

/// The saved values of an object that are not at their default, then its unknown keys.
Record readValues(const Object& object, const Type& type);

/// Something that nodes share: a mesh, an image, a surface or a state.
class Resource : public Object {
public:
    /// Names the bulk data that the properties do not cover. Equal values and equal content make an equal resource.
    [[nodiscard]] virtual std::string contentName() const { return {}; }
    /// Exchanges that data with a resource of the same type.
    virtual void swapContent(Resource& /*other*/) {}
};

/// A mesh or an image. One that came out of a model remembers which, so that it can follow changes to that file.
class Asset : public Resource {
public:
    static const Type& staticType();

    /// Whether Asset describes a key. The name does not count.
    static bool isOriginKey(std::string_view key) { return key != "name" && staticType().find(key); }

    /// The path of that model. It is empty if there is none.
    std::string origin;
    /// The name that tells it from the model's other meshes or images.
    std::string originPart;
    /// The hash that the model's file had when this was read from it.
    std::string originHash;
};

/// A node or resource of a type that this program lacks. Its keys are all kept as unknown ones.
template <class Base>
class Foreign final : public Base {
public:
    explicit Foreign(std::string typeName) : m_typeName(std::move(typeName)) {}

    [[nodiscard]] std::string_view typeName() const override { return m_typeName; }
    [[nodiscard]] std::unique_ptr<Object> clone() const override {
        auto copy = std::make_unique<Foreign>(m_typeName);
        copy->id = this->id;
        writeValues(*copy, this->type(), readValues(*this, this->type()));
        return copy;
    }

private:
    std::string m_typeName;
};

/// A new object with a random id.
template <class T>
std::unique_ptr<T> makeObject(std::string_view name = {}) {
    auto object = std::make_unique<T>();
    object->id = Id::random();
    object->name = name;
    return object;
}

/// The resource that a bound reference names, or null.
template <class T>
const T* targetOf(const Reference& reference) {
    return static_cast<const T*>(reference.target);
}

} // namespace diorama
