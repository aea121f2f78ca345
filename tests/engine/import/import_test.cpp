#include "engine/format/open_file.h"
#include "engine/query/regions.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/materials/surface.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

const Spatial& named(const Scene& scene, std::string_view name) {
    const Spatial* found = &scene.root();
    walk(scene.root(), [&](const Spatial& spatial) { found = spatial.name == name ? &spatial : found; });
    EXPECT_EQ(found->name, name);
    return *found;
}

TEST(Import, GltfBringsHierarchyInstancesSurfacesLightsAndCameras) {
    Sandbox folder;
    folder.writeImage("red brick.png", {0xffff0000});
    const std::array<float, 9> positions{0, 0, 0, 1, 0, 0, 0, 1, 0};
    const auto bytes = std::bit_cast<std::array<char, sizeof(positions)>>(positions);
    folder.write("data.bin", {bytes.data(), bytes.size()});
    const Scene scene =
        must(openFile(folder.write("room.gltf", R"({"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0,3,4]}],
        "nodes":[{"name":"Room","children":[1,2],"translation":[5,0,0]},{"name":"Left","mesh":0},{"name":"Right","mesh":0,"scale":[-2,1,1]},
                 {"name":"Eye","camera":0},{"name":"Lamp","extensions":{"KHR_lights_punctual":{"light":0}}}],
        "cameras":[{"type":"perspective","perspective":{"yfov":1.5707963267948966,"znear":0.5}}],
        "extensionsUsed":["KHR_lights_punctual"],"extensions":{"KHR_lights_punctual":{"lights":[{"type":"point","intensity":30}]}},
        "meshes":[{"primitives":[{"attributes":{"POSITION":0},"material":0}]}],
        "materials":[{"name":"Brick","pbrMetallicRoughness":{"baseColorTexture":{"index":0}}}],"textures":[{"source":0}],"images":[{"uri":"red%20brick.png"}],
        "accessors":[{"bufferView":0,"componentType":5126,"count":3,"type":"VEC3"}],"bufferViews":[{"buffer":0,"byteLength":36}],
        "buffers":[{"uri":"data.bin","byteLength":36}]})")))
            .scene;
    const Geometry& left = *named(scene, "Left").asGeometry();
    EXPECT_EQ(left.parent()->name, "Room");
    EXPECT_EQ(left.data(), named(scene, "Right").asGeometry()->data());
    EXPECT_EQ(left.data()->normals.at(0), glm::vec3(0, 0, 1));
    EXPECT_EQ(vertexBox(scene.root()), (Box{{3, 0, 0}, {6, 1, 0}}));
    EXPECT_EQ(left.surfaceOf(0)->name, "Brick");
    EXPECT_EQ(targetOf<Image>(left.surfaceOf(0)->textures.at(0).image)->source.texture->load()->pixels[0], 255);
    EXPECT_NEAR(named(scene, "Eye").asCamera()->fov, 90, 1e-6);
    EXPECT_EQ(named(scene, "Lamp").asLight()->intensity, 30);
}

TEST(Import, ObjComesThroughAssimpWithItsMaterial) {
    Sandbox folder;
    folder.write("kit.mtl", "newmtl Moss\nKd 0 0.5 0\n");
    const Scene scene =
        must(openFile(folder.write("Kit piece.OBJ", "mtllib kit.mtl\r\no Slab\r\nv 0 0 0\r\nv 2 0 0\r\nv 2 1 0\r\nv 0 "
                                                    "1 0\r\nusemtl Moss\r\nf 1 2 3 4\r\n")))
            .scene;
    const Geometry& slab = *named(scene, "Slab").asGeometry();
    EXPECT_EQ(slab.data()->triangleCount(), 2U);
    EXPECT_EQ(slab.surfaceOf(0)->name, "Moss");
    EXPECT_EQ(std::get<MaterialState>(stateValues(slab.statesOf(0))).diffuse, Vec4(0, 0.5, 0, 1));
}

} // namespace

} // namespace diorama
