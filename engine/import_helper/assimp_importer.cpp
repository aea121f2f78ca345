#include "engine/import_helper/assimp_importer.h"

#include "engine/core/text.h"
#include "engine/import_helper/assimp_animation.h"
#include "engine/import_helper/assimp_files.h"
#include "engine/import_helper/assimp_materials.h"
#include "engine/import_helper/polygon_triangles.h"
#include "engine/math/rotation.h"
#include "engine/mesh/mesh_assembly.h"

#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <glm/gtc/type_ptr.hpp>

#include <fstream>
#include <unordered_set>

namespace diorama {
namespace {

Vec3 toVec3(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

Vec3 toVec3(const aiColor3D& c) {
    return {c.r, c.g, c.b};
}

/// Exporters write NaN for the normals and coordinates of degenerate faces.
template <class T>
T finiteOrZero(const T& v) {
    return any(isnan(v)) || any(isinf(v)) ? T(0) : v;
}

/// Holds what differs from one file format to the next.
struct Conventions {
    double metresPerUnit = 1;
    /// STL's normals are often zero or point inwards, and the format has readers go by the winding instead.
    bool trustNormals = true;
};

/// Names those faces of a mesh that have the same number of corners. Assimp mixes points, lines and triangles in one
/// mesh, but a part has only one kind.
struct FaceGroup {
    unsigned mesh = 0;
    unsigned corners = 3;

    friend auto operator<=>(const FaceGroup&, const FaceGroup&) = default;
};

std::span<const aiFace> facesOf(const aiMesh& mesh) {
    return {mesh.mFaces, mesh.mFaces ? mesh.mNumFaces : 0};
}

/// Polygons count as triangles, which they become.
unsigned cornersOf(const aiFace& face) {
    return std::min(face.mNumIndices, 3U);
}

bool hasFaces(const aiMesh& mesh, unsigned corners) {
    if (mesh.mNumVertices == 0) {
        return false;
    }
    // A mesh without faces is a point cloud.
    if (facesOf(mesh).empty()) {
        return corners == 1;
    }
    return std::ranges::count(facesOf(mesh), corners, cornersOf) > 0;
}

Primitive primitiveWithCorners(unsigned corners) {
    if (corners == 1) {
        return Primitive::Points;
    }
    return corners == 2 ? Primitive::Lines : Primitive::Triangles;
}

/// Assimp could cut polygons into triangles itself, but version 5.4 leaves gaps in those that have holes.
void addFace(MeshArrays& piece, const aiFace& face) {
    const std::span<const std::uint32_t> corners(face.mIndices, face.mNumIndices);
    if (corners.size() <= 3) {
        piece.indices.insert(piece.indices.end(), corners.begin(), corners.end());
    } else if (const std::uint32_t maxIndex = std::ranges::max(corners); maxIndex >= piece.positions.size()) {
        // The bad index is kept, so that validation reports it.
        piece.indices.insert(piece.indices.end(), 3, maxIndex);
    } else {
        std::ranges::copy(trianglesOfPolygon(piece.positions, corners), std::back_inserter(piece.indices));
    }
}

MeshArrays verticesOf(const aiMesh& source, bool trustNormals) {
    MeshArrays piece;

    // Assimp 5.4 keeps a file's own numbers for its sets of coordinates, so there may be gaps between them.
    std::vector<const aiVector3D*> uvSets;
    std::ranges::copy_if(source.mTextureCoords, std::back_inserter(uvSets), std::identity());
    piece.uvs.resize(std::min<std::size_t>(uvSets.size(), maxUvSets));

    for (unsigned v = 0; source.mVertices && v < source.mNumVertices; ++v) {
        piece.positions.emplace_back(toVec3(source.mVertices[v]));
        if (source.mNormals && trustNormals) {
            piece.normals.push_back(finiteOrZero(glm::vec3(toVec3(source.mNormals[v]))));
        }
        if (const aiColor4D* colors = source.mColors[0]) {
            piece.colors.push_back(finiteOrZero(glm::make_vec4(&colors[v].r)));
        }
        for (std::size_t set = 0; set < piece.uvs.size(); ++set) {
            // Assimp's V axis runs up, and Diorama's runs down.
            const aiVector3D& uv = uvSets[set][v];
            piece.uvs[set].push_back(finiteOrZero(glm::vec2(uv.x, 1 - uv.y)));
        }
    }
    return piece;
}

/// Converts those faces of a mesh that have this number of corners.
Result<MeshArrays> pieceOf(const aiMesh& source, unsigned corners, bool trustNormals, std::uint32_t firstBone) {
    constexpr double creaseDegrees = 40;

    MeshArrays piece = verticesOf(source, trustNormals);
    addBoneWeights(piece, source, firstBone);
    addMorphTargets(piece, source);

    for (const aiFace& face : facesOf(source)) {
        if (cornersOf(face) == corners) {
            addFace(piece, face);
        }
    }
    piece.parts = {{primitiveWithCorners(corners), 0, piece.elementCount()}};
    DIORAMA_TRY(piece.validate());

    const auto isZero = [](const glm::vec3& normal) { return normal == glm::vec3(0); };
    if (corners == 3 && std::ranges::all_of(piece.normals, isZero)) {
        addCreasedNormals(piece, creaseDegrees);
    } else {
        weld(piece);
    }
    return piece;
}

std::unique_ptr<Spatial> cameraOf(const aiCamera& source) {
    auto camera = std::make_unique<Camera>();
    camera->local = {toVec3(source.mPosition), lookRotation(toVec3(source.mLookAt), toVec3(source.mUp))};

    // Assimp gives the horizontal field of view, and a camera has the vertical one.
    const double aspect = source.mAspect > 0 ? source.mAspect : 1;
    const double verticalFov = 2 * std::atan(std::tan(source.mHorizontalFOV / 2.0) / aspect);
    camera->fov = std::clamp(glm::degrees(verticalFov), 1.0, 170.0);
    camera->near = source.mClipPlaneNear;
    camera->far = source.mClipPlaneFar;
    if (source.mOrthographicWidth > 0) {
        camera->projection = Projection::Orthographic;
        camera->height = 2 * source.mOrthographicWidth / aspect;
    }
    return camera;
}

std::unique_ptr<Spatial> lightOf(const aiLight& source) {
    auto light = std::make_unique<Light>();
    light->local = {toVec3(source.mPosition), lookRotation(toVec3(source.mDirection))};

    // Assimp's colour includes the intensity, so it may be brighter than white.
    const bool ambient = source.mType == aiLightSource_AMBIENT;
    const Vec3 color = max(finiteOrZero(toVec3(ambient ? source.mColorAmbient : source.mColorDiffuse)), 0.0);
    light->intensity = std::max(maxComponent(color), 1.0);
    if (ambient) {
        light->kind = LightKind::Ambient;
        light->ambient = color / light->intensity;
        return light;
    }

    light->diffuse = color / light->intensity;
    light->specular = light->diffuse;
    if (source.mType == aiLightSource_DIRECTIONAL) {
        light->kind = LightKind::Directional;
        return light;
    }

    const Vec3 terms = max(
        finiteOrZero(Vec3(source.mAttenuationConstant, source.mAttenuationLinear, source.mAttenuationQuadratic)), 0.0);
    if (terms != Vec3(0)) {
        light->attenuate = true;
        light->constant = terms.x;
        light->linear = terms.y;
        light->quadratic = terms.z;
    }

    if (source.mType == aiLightSource_SPOT) {
        light->kind = LightKind::Spot;
        light->angle = std::clamp(glm::degrees(source.mAngleOuterCone / 2.0), 1.0, 90.0);
        light->innerAngle = std::clamp(glm::degrees(source.mAngleInnerCone / 2.0), 0.0, light->angle);
    }
    return light;
}

/// Returns the rotation that brings an FBX file's own axes to X right, Y up and Z front. It is the identity for a file
/// that does not give its axes.
Mat4 axisCorrection(const aiScene& scene) {
    Mat3 rows(0);
    int row = 0;
    for (const std::string name : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        int axis = 0;
        int sign = 0;
        if (!scene.mMetaData || !scene.mMetaData->Get(name, axis) || !scene.mMetaData->Get(name + "Sign", sign) ||
            axis < 0 || axis > 2) {
            return Mat4(1);
        }
        rows[row++][axis] = sign < 0 ? -1 : 1;
    }
    if (determinant(rows) == 0) {
        return Mat4(1);
    }

    // Assimp 5.4 puts a rotation of its own on the root, and 5.2 does not. Undoing it makes the two agree.
    const Mat3 rootRows(glm::make_mat4(&scene.mRootNode->mTransformation.a1));
    const auto nearestAxis = [](const Vec3& direction) { return glm::round(normalizeOr(direction, Vec3(0))); };
    const Mat3 undo(nearestAxis(rootRows[0]), nearestAxis(rootRows[1]), nearestAxis(rootRows[2]));
    return Mat4(transpose(rows) * undo);
}

/// Adds Assimp's nodes to a builder. Each mesh and material is converted once, when a node first uses it.
class AssimpImporter {
public:
    AssimpImporter(const aiScene& scene, SceneBuilder& builder, const Conventions& conventions)
        : m_scene(scene), m_builder(builder), m_conventions(conventions), m_surfaces(scene.mNumMaterials) {}

    /// Adds all nodes, depth first. The animation that it returns is applied once the scene is finished.
    ModelAnimation run(const std::string& modelName) {
        struct PendingNode {
            const aiNode* node;
            Id parent;
        };

        // Siblings go on the stack in reverse, so that they come off it in order.
        std::vector<PendingNode> pending;
        const auto scheduleChildren = [&](const aiNode& node, Id id) {
            for (unsigned i = node.mNumChildren; i-- > 0;) {
                pending.push_back({node.mChildren[i], id});
            }
        };

        // Assimp wraps every model in a root of its own making. If that holds nothing, its children take its place and
        // its transform. Keys know nothing of that transform, so in an animated model it has to stay on the root.
        ImportedNode root = readNode(*m_scene.mRootNode, axisCorrection(m_scene));
        root.name = modelName;
        const Mat4 rootMatrix = root.local.affine().matrix();
        const bool keysNeedRoot = m_scene.HasAnimations() && rootMatrix != Mat4(1);
        Id rootId;
        if (!root.contents.empty() || keysNeedRoot) {
            rootId = addNode(*m_scene.mRootNode, std::move(root), {});
        }

        scheduleChildren(*m_scene.mRootNode, rootId);
        while (!pending.empty()) {
            const auto [node, parent] = pending.back();
            pending.pop_back();
            if (node) {
                ImportedNode imported = readNode(*node, parent ? Mat4(1) : rootMatrix);
                scheduleChildren(*node, addNode(*node, std::move(imported), parent));
            }
        }
        return assimpAnimation(m_scene, m_nodes);
    }

private:
    Id addNode(const aiNode& node, ImportedNode imported, Id parent) {
        const Id id = m_builder.addNode(std::move(imported), parent);
        m_nodes.push_back({&node, id});
        for (const FaceGroup& group : faceGroupsAt(node)) {
            m_nodes.back().meshes.push_back(m_scene.mMeshes[group.mesh]);
        }
        return id;
    }

    /// Returns the camera or the light that names this node, or null. Names repeat, so each goes only to the first
    /// node that has its name.
    template <class T>
    const T* claim(const aiNode& node, T** items, unsigned count) {
        for (const T* item : std::span(items, count)) {
            if (item->mName == node.mName && m_claimed.insert(item).second) {
                return item;
            }
        }
        return nullptr;
    }

    ImportedNode readNode(const aiNode& node, const Mat4& above) {
        const Mat4 matrix = above * Mat4(transpose(glm::make_mat4(&node.mTransformation.a1)));
        ImportedNode imported{
            node.mName.C_Str(), m_builder.transformOf(matrix, node.mName.C_Str()), {}, node.mNumChildren > 0};

        if (std::unique_ptr<Geometry> geometry = geometryOf(node)) {
            imported.contents.push_back(std::move(geometry));
        }
        if (const aiCamera* source = claim(node, m_scene.mCameras, m_scene.mNumCameras)) {
            auto& camera = static_cast<Camera&>(*imported.contents.emplace_back(cameraOf(*source)));
            camera.near *= m_conventions.metresPerUnit;
            camera.far *= m_conventions.metresPerUnit;
        }
        if (const aiLight* source = claim(node, m_scene.mLights, m_scene.mNumLights)) {
            imported.contents.push_back(lightOf(*source));
        }
        return imported;
    }

    /// Returns one group for each part that the node's geometry will have.
    [[nodiscard]] std::vector<FaceGroup> faceGroupsAt(const aiNode& node) const {
        std::vector<FaceGroup> groups;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
            if (index >= m_scene.mNumMeshes || !m_scene.mMeshes[index]) {
                continue;
            }
            for (const unsigned corners : {3U, 2U, 1U}) {
                if (hasFaces(*m_scene.mMeshes[index], corners)) {
                    groups.push_back({index, corners});
                }
            }
        }
        return groups;
    }

    std::unique_ptr<Geometry> geometryOf(const aiNode& node) {
        const std::vector<FaceGroup> groups = faceGroupsAt(node);
        if (groups.empty()) {
            return nullptr;
        }

        auto geometry = std::make_unique<Geometry>();
        Id& mesh = m_meshes[groups];
        if (!mesh) {
            mesh = addMesh(groups);
        }
        geometry->mesh.id = mesh;
        for (const FaceGroup& group : groups) {
            geometry->surfaces.push_back({surfaceFor(m_scene.mMeshes[group.mesh]->mMaterialIndex)});
        }
        return geometry;
    }

    Id addMesh(const std::vector<FaceGroup>& groups) {
        const std::string name = m_scene.mMeshes[groups.front().mesh]->mName.C_Str();
        MeshArrays whole;
        std::uint32_t firstBone = 0;
        for (const FaceGroup& group : groups) {
            const aiMesh& source = *m_scene.mMeshes[group.mesh];
            Result<MeshArrays> piece = pieceOf(source, group.corners, m_conventions.trustNormals, firstBone);
            firstBone += source.mNumBones;
            if (piece) {
                appendPiece(whole, std::move(*piece));
            } else {
                m_builder.refuse(piece.error().at(fmt::format("mesh \"{}\"", name)));
            }
        }
        return m_builder.addMesh(name, std::move(whole));
    }

    Id surfaceFor(unsigned index) {
        if (index >= m_surfaces.size()) {
            return {};
        }
        if (!m_surfaces[index]) {
            m_surfaces[index] = m_builder.addResource(assimpSurface(m_scene, *m_scene.mMaterials[index], m_builder));
        }
        return m_surfaces[index];
    }

    const aiScene& m_scene;
    SceneBuilder& m_builder;
    Conventions m_conventions;
    std::vector<AssimpNode> m_nodes;
    std::map<std::vector<FaceGroup>, Id> m_meshes;
    std::vector<Id> m_surfaces;
    /// These cameras and lights have been given to a node.
    std::unordered_set<const void*> m_claimed;
};

/// Reports progress to the editor, by growing a file by a byte for each percent.
class ProgressFile final : public Assimp::ProgressHandler {
public:
    explicit ProgressFile(const Path& path) : m_file(path) {}

    bool Update(float fraction) override {
        for (; m_percent < std::clamp(100.0 * fraction, 0.0, 100.0); ++m_percent) {
            m_file << '.' << std::flush;
        }
        return true;
    }

private:
    std::ofstream m_file;
    int m_percent = 0;
};

Conventions conventionsOf(const aiScene& scene, const Path& model) {
    float centimetresPerUnit = 100;
    if (scene.mMetaData) {
        scene.mMetaData->Get("UnitScaleFactor", centimetresPerUnit);
    }
    return {.metresPerUnit = centimetresPerUnit / 100.0, .trustNormals = extensionOf(model) != ".stl"};
}

} // namespace

Result<Scene> importWithAssimp(const Path& model, std::string_view bytes, const Path& progressFile,
                               Warnings& warnings) {
    SceneBuilder builder(model, bytes, warnings);

    // The importer owns its handlers.
    Assimp::Importer importer;
    auto* files = new AssimpFiles(model, builder);
    importer.SetIOHandler(files);
    importer.SetProgressHandler(new ProgressFile(progressFile));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);

    // Assimp's own validation refuses point clouds and empty solids, so what it returns is checked here instead.
    const aiScene* source = importer.ReadFile(model, aiProcess_GlobalScale);
    DIORAMA_TRY(files->status());
    if (std::string_view(importer.GetErrorString()).find("bad_alloc") != std::string_view::npos) {
        return fail("it claims to hold far more than a file of its size can, so it is probably damaged");
    }
    if (!source || !source->mRootNode) {
        return fail("it could not be read as {}: {}", extensionOf(model), validUtf8(importer.GetErrorString()));
    }

    ModelAnimation animation =
        AssimpImporter(*source, builder, conventionsOf(*source, model)).run(model.stem().string());
    Result<Scene> scene = builder.finish();
    DIORAMA_TRY(scene);
    if (const Result<> animated = animation.applyTo(*scene); !animated) {
        warnings.push_back(animated.error().at("some of its animation is left out").message);
    }

    if (scene->resources<Mesh>().empty() && scene->lights().empty() && scene->cameras().empty()) {
        return fail("it holds no geometry, light or camera");
    }
    return scene;
}

} // namespace diorama
