// Edits and saves until it is killed. Each edit adds a box and sets the exposure to the number of boxes. It prints that
// number whenever the journal has caught up.
#include "editor/persistence/autosave.h"
#include "engine/geometry/shapes.h"

int main(int /*argc*/, char** argv) {
    using namespace diorama;
    const Path folder = argv[1];
    Document document;
    Autosave autosave(document, folder / "recovery");
    document.reset(Scene());
    for (int count = 1;; ++count) {
        Command command = commandOf(AddObject{makeObject<BoxShape>(), {}});
        command.emplace_back(SetValue{{}, "exposure", count});
        document.apply(Operation{"Add", std::move(command)});
        if (count % 7 == 1 && !document.save(folder / "level.diorama")) {
            return 1;
        }
        if (count % 5 == 0 && autosave.flush()) {
            fmt::print(stderr, "#{}\n", count);
        }
    }
}
