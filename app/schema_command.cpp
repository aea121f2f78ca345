#include "app/subcommand.h"
#include "engine/format/scene_schema.h"

namespace diorama {

namespace {

ExitStatus runSchema(const QCommandLineParser& /*parser*/) {
    printOutput(sceneSchema());
    return Done;
}

} // namespace

Subcommand schemaCommand() {
    return {"schema", "Print the JSON Schema of the scene file.", {}, {}, runSchema};
}

} // namespace diorama
