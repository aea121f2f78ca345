#include "engine/scene/command.h"

#include "engine/core/assert.h"
#include "engine/reflect/property_path.h"
#include "engine/reflect/validation.h"

namespace diorama {
namespace {

Location locationOf(const Scene& scene, Id id) {
    const auto* spatial = scene.find<Spatial>(id);
    if (!spatial || !spatial->parent()) {
        return {};
    }
    return {spatial->parent()->id, spatial->order()};
}

// Each of these applies one edit and returns its inverse. One that fails leaves the edit as it was.

Result<Edit> applyEdit(Scene& scene, SetValue& edit) {
    Result<Value> previous = scene.set(edit.object, edit.path, edit.value);
    DIORAMA_TRY(previous);
    return SetValue{edit.object, std::string(pathHead(edit.path)), std::move(*previous)};
}

Result<Edit> applyEdit(Scene& scene, AddObject& edit) {
    const Id id = edit.object->id;

    // Its members were filled in directly, and a value out of range would make a file that cannot be opened.
    Record values = readValues(*edit.object, edit.object->type());
    DIORAMA_TRY(validate(edit.object->type(), values), edit.object->description());

    DIORAMA_TRY(scene.add(std::move(edit.object), edit.location));
    return RemoveObject{id};
}

Result<Edit> applyEdit(Scene& scene, RemoveObject& edit) {
    Location location = locationOf(scene, edit.object);
    Result<std::unique_ptr<Object>> object = scene.remove(edit.object);
    DIORAMA_TRY(object);
    return AddObject{std::move(*object), std::move(location)};
}

Result<Edit> applyEdit(Scene& scene, Reparent& edit) {
    Location previous = locationOf(scene, edit.object);
    DIORAMA_TRY(scene.reparent(edit.object, edit.location));
    return Reparent{edit.object, std::move(previous)};
}

Result<Edit> applyEdit(Scene& scene, SwapContent& edit) {
    DIORAMA_TRY(scene.swapContent(edit.object, dynamic_cast<Resource&>(*edit.content)));
    return std::move(edit);
}

/// Applies an edit of any kind. A lack of memory becomes an error, so that the command is rolled back.
Result<Edit> attemptEdit(Scene& scene, Edit& edit) {
    try {
        return std::visit([&](auto& alternative) { return applyEdit(scene, alternative); }, edit);
    } catch (const std::bad_alloc&) {
        return fail("there is not enough memory for this edit");
    }
}

} // namespace

Result<Command> applyCommand(Scene& scene, Command command) {
    return attemptCommand(scene, command);
}

Result<Command> attemptCommand(Scene& scene, Command& command) {
    Command inverse;
    inverse.reserve(command.size());
    for (Edit& edit : command) {
        Result<Edit> inverseEdit = attemptEdit(scene, edit);
        if (!inverseEdit) {
            // The edits so far are undone, last first. Undoing one gives it back, so the command is whole again.
            for (std::size_t i = inverse.size(); i-- > 0;) {
                Result<Edit> original = attemptEdit(scene, inverse[i]);
                DIORAMA_ASSERT(original.has_value());
                command[i] = std::move(*original);
            }
            return failure(inverseEdit);
        }
        inverse.push_back(std::move(*inverseEdit));
    }

    std::ranges::reverse(inverse);
    return inverse;
}

void append(Command& command, Command more) {
    command.insert(command.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

Command commandOf(Edit edit) {
    Command command;
    command.push_back(std::move(edit));
    return command;
}

} // namespace diorama
