#include "engine/format/base64.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/import/model_options.h"
#include "engine/query/regions.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/light.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string objCorners = "v 0 0 0\nv 2 0 0\nv 0 1 0\n";

class ImportTraps : public testing::Test {
protected:
    const Geometry& open(std::string_view name, std::string_view bytes) {
        opened = must(openFile(folder.write(name, bytes)));
        const Geometry* first = nullptr;
        walk(opened.scene.root(), [&](const Spatial& spatial) { first = first ? first : spatial.asGeometry(); });
        return first ? *first : throw std::runtime_error("it has no geometry");
    }

    std::string refusal(std::string_view name, std::string_view bytes) {
        return errorOf(openFile(folder.write(name, bytes)));
    }
    [[nodiscard]] Box bounds() const { return vertexBox(opened.scene.root()); }

    Sandbox folder;
    OpenedFile opened;
};

TEST_F(ImportTraps, TextModelsReadTheSameInAnyEncoding) {
    const std::string dae = R"(<?xml version="1.0"?>
<COLLADA version="1.4.1"><library_effects><effect id="e"><profile_COMMON><technique><phong><diffuse><color>  1 0 0 1 </color></diffuse></phong></technique></profile_COMMON></effect></library_effects>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">0 0 0 2 0 0 0 1 0</float_array><technique_common><accessor source="#a" count="3" stride="3">
<param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>
)";
    const std::string ac =
        "AC3Db\nMATERIAL \"m\" rgb 1 1 1 amb 1 1 1 emis 0 0 0 spec 0 0 0 shi 1 trans 0\nOBJECT poly\nnumvert 3\n0 0 "
        "0\n2 0 0\n0 1 0\nnumsurf 1\nSURF 0x0\nmat 0\nrefs 3\n0 0 0\n1 0 0\n2 0 0\nkids 0\n";
    for (const auto& [name, text] :
         {std::pair("é t.OBJ", objCorners + "f 1 2 3\n"),
          {"a.dae", dae},
          {"a.ac", ac},
          {"a.dxf",
           "0 \nSECTION \n2\nENTITIES \n0\n3DFACE "
           "\n10\n0\n20\n0\n30\n0\n11\n2\n21\n0\n31\n0\n12\n0\n22\n0\n32\n1\n13\n0\n23\n0\n33\n1\n0\nENDSEC\n0\nEOF\n"},
          {"a.off", "OFF\n3 1 0\n0 0 0\n2 0 0\n0 1 0\n3 0 1 2\n"}}) {
        std::string wide = "\xFF\xFE";
        for (const char letter : text) {
            wide += letter == '\n' ? "\r\0\n\0"s : std::string{letter, '\0'};
        }
        for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, wide}) {
            EXPECT_EQ(open(name, bytes).data()->triangleCount(), 1U) << name;
            EXPECT_THAT(bounds().min, isNear(Vec3(0), 1e-6)) << name;
            EXPECT_THAT(bounds().max, isNear(Vec3(2, 1, 0), 1e-6)) << name;
        }
    }
}

TEST_F(ImportTraps, PointCloudsAndEmptySolidsLoad) {
    EXPECT_EQ(open("cloud.obj", objCorners).data()->parts.front().primitive, Primitive::Points);
    EXPECT_EQ(open("a.stl", "solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 "
                            "0\nendloop\nendfacet\nendsolid a\nsolid b\nendsolid b\n")
                  .data()
                  ->triangleCount(),
              1U);
}

TEST_F(ImportTraps, APolygonWithAHoleIsCoveredExactly) {
    const std::string outline = "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 0 4 0\n";
    const std::string hole = "v 1 1 0\nv 1 3 0\nv 3 3 0\nv 3 1 0\n";
    const MeshData& mesh = *open("frame.obj", outline + hole + "f 1 2 3 4 1 5 6 7 8 5\n").data();

    double area = 0;
    for (std::uint32_t i = 0; i < mesh.triangleCount(); ++i) {
        const glm::uvec3 corners = mesh.corners(mesh.parts.front(), i);
        const glm::vec3 first = mesh.positions[corners.x];
        area += length(cross(mesh.positions[corners.y] - first, mesh.positions[corners.z] - first)) / 2;
    }
    EXPECT_EQ(area, 4 * 4 - 2 * 2);
}

TEST_F(ImportTraps, ColladaCoordinatesNeedNotStartAtSetZero) {
    const Geometry& geometry = open("a.dae", R"(<?xml version="1.0"?>
<COLLADA version="1.4.1">
<library_geometries><geometry id="g"><mesh>
  <source id="p"><float_array id="a" count="9">0 0 0 2 0 0 0 1 0</float_array>
    <technique_common><accessor source="#a" count="3" stride="3">
      <param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>
    </accessor></technique_common></source>
  <source id="uv"><float_array id="b" count="2">0.5 0.25</float_array>
    <technique_common><accessor source="#b" count="1" stride="2">
      <param name="S" type="float"/><param name="T" type="float"/>
    </accessor></technique_common></source>
  <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
  <triangles count="1">
    <input semantic="VERTEX" source="#v" offset="0"/><input semantic="TEXCOORD" source="#uv" offset="1" set="1"/>
    <p>0 0 1 0 2 0</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene>
</COLLADA>)");
    EXPECT_EQ(geometry.data()->uvs.at(0).front(), glm::vec2(0.5, 0.75));
}

TEST_F(ImportTraps, GarbledTexturePathsAreFoundOrListed) {
    std::filesystem::create_directory(folder / "Textures");
    const Path image = folder.writeImage("Textures/Old Wood.png", {0xff804000});
    for (const char* path :
         {R"(C:\Users\x\old wood.PNG)", "Old%20Wood.png  ", R"(.\textures\Old Wood.png)", "gone.png"}) {
        folder.write("a.mtl", fmt::format("newmtl m\nmap_Kd {}\n", path));
        const Geometry& geometry =
            open("a.obj", "mtllib a.mtl\nusemtl m\n" + objCorners + "vt 0 0.25\nf 1/1 2/1 3/1\n");
        const ImageSource& source = targetOf<Image>(geometry.surfaceOf(0)->textures.at(0).image)->source;
        EXPECT_EQ(source.file, path == "gone.png"s ? folder / path : image);
        EXPECT_EQ(geometry.data()->uvs.at(0).front().y, 0.75F);
    }
    EXPECT_THAT(missingFiles(opened.scene), ElementsAre(folder / "gone.png"));
}

TEST_F(ImportTraps, DissolveWinsAndAMissingLibraryIsNamed) {
    const std::string model = "mtllib glass.mtl\nusemtl m\n" + objCorners + "f 1 2 3\n";
    open("a.obj", model);
    EXPECT_THAT(opened.warnings, Contains(HasSubstr("glass.mtl")));
    folder.write("glass.mtl", "newmtl m\nd 0.5\nTr 1\n");
    EXPECT_EQ(std::get<MaterialState>(stateValues(open("a.obj", model).statesOf(0))).diffuse.a, 0.5);
}

TEST_F(ImportTraps, WeldingKeepsVerticesThatDifferInColourAlone) {
    const Geometry& geometry = open(
        "a.obj",
        "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nv 1 0 0 0 1 0\nv 1 1 0 0 1 0\nv 0 1 0 0 1 0\nf 1 2 3\nf 4 5 6\n");
    EXPECT_EQ(geometry.data()->positions.size(), 6U);
}

TEST_F(ImportTraps, FbxComesInMetresWithYUpAndNoPivotNodes) {
    const Geometry& wall = open("a.fbx", R"(; FBX 7.4.0 project file
FBXHeaderExtension: { FBXVersion: 7400
}
GlobalSettings: { Properties70: {
P: "UpAxis", "int", "Integer", "",2
P: "UpAxisSign", "int", "Integer", "",1
P: "FrontAxis", "int", "Integer", "",1
P: "FrontAxisSign", "int", "Integer", "",-1
P: "CoordAxis", "int", "Integer", "",0
P: "CoordAxisSign", "int", "Integer", "",1
P: "UnitScaleFactor", "double", "Number", "",1
} }
Objects: {
Geometry: 1, "Geometry::", "Mesh" {
Vertices: *9 { a: 0,0,0,200,0,0,0,0,400
}
PolygonVertexIndex: *3 { a: 0,1,-3
} }
Model: 2, "Model::Wall", "Mesh" { Version: 232
Properties70: {
P: "RotationPivot", "Vector3D", "Vector", "",50,0,0
P: "Lcl Translation", "Lcl Translation", "", "A",100,0,0
} }
Model: 3, "Model::Wall", "Light" { Version: 232
Properties70: {
P: "Lcl Translation", "Lcl Translation", "", "A",0,0,0
} }
}
Connections: {
C: "OO",2,0
C: "OO",1,2
C: "OO",3,2
}
)");
    EXPECT_THAT(bounds().min, isNear(Vec3(1, 0, 0), 1e-6));
    EXPECT_THAT(bounds().max, isNear(Vec3(3, 4, 0), 1e-6));
    EXPECT_EQ(opened.scene.spatialCount(), 3U) << "a group, its geometry and the child of the same name";
    EXPECT_EQ(wall.parent()->name, "Wall");
}

TEST_F(ImportTraps, ALightwave5ObjectLoadsWithItsColour) {
    const std::string zero(4, '\0');
    const std::string one = "\x3F\x80\0\0"s;
    const Geometry& geometry = open(
        "a.lwo", "FORM\0\0\0\x60LWOBPNTS\0\0\0\x24"s + zero + zero + zero + one + zero + zero + zero + one + zero +
                     "SRFS\0\0\0\x04Red\0POLS\0\0\0\x0A\0\3\0\0\0\1\0\2\0\1SURF\0\0\0\x0ERed\0COLR\0\4\xFF\0\0\0"s);
    EXPECT_EQ(bounds().size(), Vec3(1, 1, 0));
    EXPECT_EQ(std::get<MaterialState>(stateValues(geometry.statesOf(0))).diffuse, Vec4(1, 0, 0, 1));
}

TEST_F(ImportTraps, GltfReadsQuantisedSparseInstancedAndUnlitData) {
    // Three positions as bytes, padded to four; two instance offsets; sparse places and values for the indices.
    const std::string data = "\0\0\0\0\2\0\0\0\0\1\0\0\0\0\0\0\5\0\0\0\1\2"s;
    open(
        "a.gltf",
        R"({"asset":{"version":"2.0"},"extensionsRequired":["KHR_mesh_quantization"],"extensionsUsed":["KHR_materials_sheen"],
        "nodes":[{"mesh":0,"extras":{"id":9007199254740993},"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":1}}}}],
        "meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":2,"material":0}]}],
        "materials":[{"alphaMode":"MASK","extensions":{"KHR_materials_unlit":{}}}],
        "accessors":[{"bufferView":0,"componentType":5121,"count":3,"type":"VEC3"},{"bufferView":0,"byteOffset":12,"componentType":5121,"count":2,"type":"VEC3"},
          {"componentType":5121,"count":3,"type":"SCALAR","sparse":{"count":2,"indices":{"bufferView":1,"componentType":5121},"values":{"bufferView":1}}}],
        "bufferViews":[{"buffer":0,"byteLength":20,"byteStride":4},{"buffer":0,"byteOffset":20,"byteLength":2}],
        "buffers":[{"byteLength":22,"uri":"data:application/octet-stream;base64,)" +
            toBase64(data) + "\"}]}");
    EXPECT_EQ(bounds(), (Box{{0, 0, 0}, {7, 1, 0}}));
    EXPECT_THAT(sceneToText(opened.scene), AllOf(HasSubstr(R"("indices":[0,1,2])"), HasSubstr(R"("lit":false)"),
                                                 HasSubstr(R"("test":true)"), HasSubstr("9007199254740993")));
    EXPECT_THAT(opened.warnings, ElementsAre(HasSubstr("KHR_materials_sheen")));
}

TEST_F(ImportTraps, DracoGivesTheShapeOfItsPlainTwin) {
    const std::vector<Path> files = testData("data/khronos/RiggedFigure/glTF-Draco", {".gltf"});
    if (files.empty()) {
        GTEST_SKIP() << "DIORAMA_TEST_DATA has no Draco model";
    }
    opened = must(openFile(files.front()));
    const Box plain =
        vertexBox(must(openFile(testData("data/khronos/RiggedFigure/glTF", {".gltf"}).at(0))).scene.root());
    EXPECT_THAT(bounds().min, isNear(plain.min, 1e-2));
    EXPECT_THAT(bounds().max, isNear(plain.max, 1e-2));
}

TEST_F(ImportTraps, BadFilesAreRefusedByNameAndCause) {
    EXPECT_THAT(refusal("a.gltf", R"({"asset":{"version":"2.0"},"extensionsRequired":["ACME_magic"]})"),
                HasSubstr("ACME_magic"));
    EXPECT_THAT(refusal("a.obj", objCorners + "<<<<<<< HEAD\nf 1 2 3\n=======\n>>>>>>> other\n"),
                HasSubstr("a.obj: line 4: a git conflict marker"));
    EXPECT_THAT(refusal("a.diorama", "{\"diorama\":1,\r\n=======\r\n}"), HasSubstr("line 2: a git conflict marker"));
    EXPECT_THAT(refusal("a.diorama", std::string(100'000, '[') + std::string(100'000, ']')), HasSubstr("nested"));
    EXPECT_THAT(refusal("a.off", "OFF\n400000000 400000000 0\n0 0 0\n"), HasSubstr("a.off"));
}

TEST_F(ImportTraps, AUnitAndAnUpAxisCanBeGiven) {
    open("a.obj", "v 0 0 0\nv 100 0 0\nv 0 0 300\nf 1 2 3\n");
    must(applyModelOptions(opened.scene, {0.01, true}));
    EXPECT_THAT(bounds().max, isNear(Vec3(1, 3, 0)));
}

} // namespace

} // namespace diorama
