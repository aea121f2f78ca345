#include "editor/document/gesture.h"

#include "engine/reflect/property_path.h"

namespace diorama {

Gesture::Gesture(Document& document, QString text) : m_document(document), m_text(std::move(text)) {
    document.cancelGesture();
    document.m_gesture = this;
    m_before = document.selection();
}

bool Gesture::update(Result<Command> command, const std::optional<std::vector<Id>>& select) {
    if (!isActive()) {
        return false;
    }
    if (!command) {
        m_document.refuse(command.error());
        return false;
    }

    const Result<> done = attempt(std::move(*command), select);
    if (!done) {
        m_document.refuse(done.error());
    }
    return done.has_value();
}

Result<> Gesture::attempt(Command command, const std::optional<std::vector<Id>>& select) {
    return attempt(Operation{.command = std::move(command), .select = select});
}

Result<> Gesture::attempt(Operation operation) {
    if (!isActive()) {
        return fail("the edit was cancelled");
    }

    const Selection& current = m_document.selection();
    std::optional<Selection> after;
    if (operation.selectElements) {
        after = Selection(operation.select.value_or(current.ids()), *operation.selectElements);
    } else if (operation.select) {
        after = current.withObjects(*operation.select);
    }

    Result<Command> inverse = m_document.execute(operation.command, after, SizeLimit::Enforce);
    DIORAMA_TRY(inverse);
    remember(std::move(*inverse));
    return {};
}

// Undo needs only the first value that each property had, so a long drag does not make the step any larger.
void Gesture::remember(Command inverse) {
    std::ranges::reverse(inverse);
    for (Edit& edit : inverse) {
        if (const auto* set = std::get_if<SetValue>(&edit)) {
            const auto [first, last] = m_saved.equal_range(set->object);
            if (std::any_of(first, last, [&](const auto& saved) { return saved.second == set->path; })) {
                continue;
            }
            m_saved.emplace(set->object, set->path);
        } else if (!m_saved.empty()) {
            // Values from either side of an addition or removal may refer to different objects.
            m_saved.clear();
        }
        m_inverses.push_back(std::move(edit));
    }
}

bool Gesture::changedNothing() const {
    return std::ranges::all_of(m_inverses, [&](const Edit& edit) {
        const auto* set = std::get_if<SetValue>(&edit);
        const Object* object = set ? m_document.scene().find(set->object) : nullptr;
        return object && object->savedValue(*object->type().find(set->path)) == set->value;
    });
}

Command Gesture::takeInverse() {
    m_document.m_gesture = nullptr;
    std::ranges::reverse(m_inverses);
    return std::move(m_inverses);
}

bool Gesture::commit(bool merge) {
    if (!isActive()) {
        return false;
    }

    const bool changed = !changedNothing();
    Command inverse = takeInverse();
    if (changed) {
        m_document.pushStep(m_text, std::move(inverse), m_before, merge);
    }
    return changed;
}

void Gesture::cancel() {
    if (!isActive()) {
        return;
    }

    // Without the memory to roll back, the gesture becomes a step that can be undone later.
    Command inverse = takeInverse();
    if (const Result<Command> rolledBack = m_document.execute(inverse, m_before); !rolledBack) {
        m_document.pushStep(m_text, std::move(inverse), m_before, false);
        m_document.refuse(rolledBack.error());
    }
}

} // namespace diorama
