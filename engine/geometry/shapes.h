#pragma once

#include "engine/mesh/text_mesh.h"
#include "engine/scene/nodes/geometry.h"

namespace diorama {

/// A geometry that makes its vertices from parameters, which stay editable. Shapes with equal parameters share their
/// vertices, so they draw as instances.
class Shape : public Geometry {
public:
    [[nodiscard]] const MeshHandle& restData() const final { return m_data; }
    void refresh() final;

    /// Two shapes have the same key exactly if they have the same type and parameters.
    [[nodiscard]] std::string meshKey() const;
    /// How many vertices it has at most, without making them.
    [[nodiscard]] virtual std::int64_t vertexCount() const = 0;

protected:
    [[nodiscard]] virtual MeshArrays generate() const = 0;

private:
    MeshHandle m_data = emptyMesh();
};

/// Gives a shape its type() from its staticType().
template <class Self>
class ShapeOf : public Shape {
public:
    [[nodiscard]] const Type& type() const final { return Self::staticType(); }
};

struct BoxShape final : ShapeOf<BoxShape> {
    Vec3 size{1};

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

struct PlaneShape final : ShapeOf<PlaneShape> {
    Vec2 size{4};
    int segments = 1;

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

struct PanelShape final : ShapeOf<PanelShape> {
    Vec2 size{1};

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

struct SphereShape final : ShapeOf<SphereShape> {
    double radius = 0.5;
    int segments = 32;
    int rings = 16;

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

struct CylinderShape final : ShapeOf<CylinderShape> {
    double radius = 0.5;
    double height = 1;
    int segments = 32;

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

struct ConeShape final : ShapeOf<ConeShape> {
    double radius = 0.5;
    double topRadius = 0;
    double height = 1;
    int segments = 32;

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

struct ParticleShape final : ShapeOf<ParticleShape> {
    Vec3 size{2};
    int count = 100;
    double variation = 0.5;
    int seed = 1;

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

struct TextShape final : ShapeOf<TextShape> {
    std::string text;
    double size = 0.5;
    TextAlign align = TextAlign::Left;

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

} // namespace diorama
