// Draws a scene as `diorama bench` does, but with OpenSceneGraph at its default settings, and prints the median frame
// time in milliseconds. The graph has the scene's own groups, and shares meshes and materials.
#include "engine/format/open_file.h"
#include "engine/math/rotation.h"
#include "engine/render/draw_state.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/light.h"

#include <osg/Geode>
#include <osg/Geometry>
#include <osg/Material>
#include <osg/MatrixTransform>
#include <osg/Texture2D>
#include <osgViewer/Viewer>

namespace diorama {

namespace {

osg::Matrixd toOsg(const Mat4& matrix) {
    return osg::Matrixd(&matrix[0][0]);
}

class GraphBuilder {
public:
    osg::ref_ptr<osg::Group> build(const Scene& scene) {
        std::unordered_map<const Spatial*, osg::ref_ptr<osg::Group>> groups;
        walk(scene.root(), [&](const Spatial& spatial) {
            osg::ref_ptr<osg::Group> group = new osg::MatrixTransform(toOsg(spatial.local.affine().matrix()));
            if (spatial.parent()) {
                groups.at(spatial.parent())->addChild(group);
            }
            if (spatial.asGeometry()) {
                group->addChild(geodeOf(*spatial.asGeometry()));
            } else {
                groups[&spatial] = group;
            }
        });
        osg::ref_ptr<osg::Group> root = groups.at(&scene.root());
        root->getOrCreateStateSet()->setMode(GL_CULL_FACE, osg::StateAttribute::ON);
        root->getOrCreateStateSet()->setMode(GL_NORMALIZE, osg::StateAttribute::ON);
        return root;
    }

private:
    osg::ref_ptr<osg::Geode> geodeOf(const Geometry& geometry) {
        const MeshData& mesh = *geometry.data();
        osg::ref_ptr<osg::Geode>& geode = m_geodes[{&mesh, geometry.surfaceOf(0)}];
        if (geode) {
            return geode;
        }
        geode = new osg::Geode;
        for (std::size_t index = 0; index < mesh.parts.size(); ++index) {
            const osg::ref_ptr<osg::Geometry> drawable = new osg::Geometry;
            const auto count = static_cast<unsigned>(mesh.positions.size());
            drawable->setVertexArray(
                new osg::Vec3Array(count, reinterpret_cast<const osg::Vec3*>(mesh.positions.data())));
            if (!mesh.normals.empty()) {
                drawable->setNormalArray(
                    new osg::Vec3Array(count, reinterpret_cast<const osg::Vec3*>(mesh.normals.data())),
                    osg::Array::BIND_PER_VERTEX);
            }
            if (!mesh.uvs.empty() && !mesh.uvs[0].empty()) {
                drawable->setTexCoordArray(
                    0, new osg::Vec2Array(count, reinterpret_cast<const osg::Vec2*>(mesh.uvs[0].data())));
            }
            const osg::ref_ptr<osg::DrawElementsUInt> elements = new osg::DrawElementsUInt(GL_TRIANGLES);
            const MeshPart& part = mesh.parts[index];
            for (std::uint32_t i = 0; cornerCount(part.primitive) == 3 && i < part.primitiveCount(); ++i) {
                const glm::uvec3 corner = mesh.corners(part, i);
                elements->insert(elements->end(), &corner.x, &corner.x + 3);
            }
            drawable->addPrimitiveSet(elements);
            drawable->setStateSet(statesOf(geometry, index));
            geode->addDrawable(drawable);
        }
        return geode;
    }

    osg::ref_ptr<osg::StateSet> statesOf(const Geometry& geometry, std::size_t part) {
        osg::ref_ptr<osg::StateSet>& states = m_states[geometry.surfaceOf(part)];
        if (states) {
            return states;
        }
        states = new osg::StateSet;
        const DrawState drawState = drawStateOf(geometry, part, {});
        const glm::vec4 color = drawState.state<MaterialState>().diffuse;
        const osg::ref_ptr<osg::Material> material = new osg::Material;
        material->setDiffuse(osg::Material::FRONT_AND_BACK, {color.r, color.g, color.b, color.a});
        states->setAttribute(material);
        if (!drawState.layers.empty()) {
            const std::shared_ptr<const Bitmap> bitmap = drawState.layers.front().texture->load();
            const osg::ref_ptr<osg::Image> image = new osg::Image;
            image->allocateImage(bitmap->width, bitmap->height, 1, GL_RGBA, GL_UNSIGNED_BYTE);
            std::ranges::copy(bitmap->pixels, image->data());
            const osg::ref_ptr<osg::Texture2D> texture = new osg::Texture2D(image);
            texture->setWrap(osg::Texture::WRAP_S, osg::Texture::REPEAT);
            texture->setWrap(osg::Texture::WRAP_T, osg::Texture::REPEAT);
            states->setTextureAttributeAndModes(0, texture);
        }
        return states;
    }

    std::map<std::pair<const MeshData*, const Surface*>, osg::ref_ptr<osg::Geode>> m_geodes;
    std::map<const Surface*, osg::ref_ptr<osg::StateSet>> m_states;
};

Result<double> frameMilliseconds(const Path& file, const std::string& cameraName) {
    constexpr PixelRect picture{0, 0, 1280, 720};
    constexpr int frames = 15;
    const Result<OpenedFile> opened = openFile(file);
    DIORAMA_TRY(opened);
    const auto camera = std::ranges::find(opened->scene.cameras(), cameraName, &Camera::name);
    if (camera == opened->scene.cameras().end()) {
        return fail("{}: there is no camera named {}", file.string(), cameraName);
    }
    const View view = (*camera)->view(picture);
    osgViewer::Viewer viewer;
    viewer.setUpViewInWindow(0, 0, picture.width, picture.height);
    viewer.setSceneData(GraphBuilder().build(opened->scene));
    viewer.getCamera()->setProjectionMatrix(toOsg(view.frustum.projection()));
    viewer.realize();
    std::vector<double> times;
    for (int left = frames; left-- > 0;) {
        const Affine turned =
            view.frame * Affine(rotationMatrix(rotationAbout({0, 1, 0}, 2 * std::sin(0.1 * left))), Vec3(0));
        viewer.getCamera()->setViewMatrix(toOsg(turned.inverse().matrix()));
        const auto start = std::chrono::steady_clock::now();
        viewer.frame();
        times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ranges::sort(times);
    return times[frames / 2];
}

} // namespace

} // namespace diorama

int main(int argc, char** argv) {
    const diorama::Result<double> time =
        argc == 3 ? diorama::frameMilliseconds(argv[1], argv[2]) : diorama::fail("usage: diorama_osg_peer FILE CAMERA");
    fmt::print(time ? stdout : stderr, "{}\n", time ? fmt::format("{:.1f}", *time) : time.error().message);
    return time ? 0 : 1;
}
