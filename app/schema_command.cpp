#include "app/subcommand.h"
#include "engine/format/scene_schema.h"

namespace diorama {

Subcommand schemaCommand() {
    return {"schema", "Print the JSON Schema of the scene file.", {}, {}, [](const QCommandLineParser&) {
                printOutput(sceneSchema());
                return Done;
            }};
}

} // namespace diorama
