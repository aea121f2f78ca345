#include "app/subcommand.h"
#include "engine/geometry/solids/room.h"
#include "engine/query/regions.h"
#include "engine/reflect/codec.h"

#include <unordered_set>

namespace diorama {
namespace {

Record factsAbout(const Scene& scene) {
    std::size_t geometries = 0;
    std::size_t triangles = 0;
    std::size_t rooms = 0;
    std::size_t cutters = 0;
    std::unordered_set<const MeshData*> meshes;
    List cameraNames;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (roomOf(spatial)) {
            ++rooms;
        }

        if (const auto* solid = dynamic_cast<const Solid*>(&spatial); solid && solid->cuts) {
            ++cutters;
        } else if (const Geometry* geometry = spatial.drawn()) {
            ++geometries;
            triangles += geometry->data()->triangleCount();
            meshes.insert(geometry->data().get());
        } else if (spatial.asCamera()) {
            cameraNames.emplace_back(spatial.name);
        }
    });

    // Geometries that have no mesh share the empty one, which does not count.
    meshes.erase(emptyMesh().get());

    List missing;
    for (const Path& path : missingFiles(scene)) {
        missing.emplace_back(path.string());
    }

    // JSON cannot hold the infinite corners of an empty box.
    const Box vertices = vertexBox(scene.root());
    const Box box = vertices.isEmpty() ? Box{Vec3(0), Vec3(0)} : vertices;

    const auto count = [](std::size_t n) { return static_cast<double>(n); };
    Record facts{{"nodes", count(scene.spatialCount())},
                 {"geometries", count(geometries)},
                 {"meshes", count(meshes.size())},
                 {"triangles", count(triangles)},
                 {"surfaces", count(scene.resources<Surface>().size())},
                 {"lights", count(scene.lights().size())},
                 {"cameras", count(scene.cameras().size())},
                 {"camera_names", cameraNames},
                 {"missing", missing},
                 {"bounds", Record{{"min", toValue(box.min)}, {"max", toValue(box.max)}}}};

    // Scripts may read the facts by line, so these come last, and only for a level that has such things.
    if (rooms + cutters > 0) {
        facts.emplace_back("rooms", count(rooms));
        facts.emplace_back("cutters", count(cutters));
    }
    return facts;
}

ExitStatus runInfo(const QCommandLineParser& parser) {
    const Result<Scene> scene = openAndWarn(pathArgument(parser.positionalArguments().at(0)));
    if (!scene) {
        return report(scene.error());
    }

    printFacts(factsAbout(*scene), parser.isSet("json"));
    return Done;
}

} // namespace

Subcommand infoCommand() {
    return {"info",
            "Count what a scene or model holds, and give its bounds.",
            {"FILE"},
            {{"json", "Print one JSON object."}},
            runInfo};
}

} // namespace diorama
