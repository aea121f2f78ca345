#pragma once

#include "engine/scene/command.h"

#include <QString>

#include <functional>
#include <optional>

namespace diorama {

class Document;

/// One step of the undo history, worked out but not yet applied.
struct Operation {
    /// As the Edit menu and the history name it.
    QString text;
    Command command;
    /// What is selected afterwards. Nothing leaves the selection alone.
    std::optional<std::vector<Id>> select;
    /// Something that the designer should know about the result.
    QString note;
};

/// Works out an operation for whatever is selected at the time, so that it can be repeated.
using Recipe = std::function<Result<Operation>(const Document&)>;

/// An operation that cannot be done, and why.
inline tl::unexpected<Error> refusal(const QString& reason) {
    return tl::unexpected(Error{reason.toStdString()});
}

inline QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

/// An object's name, or the label of its type if it has none.
inline QString displayName(const Object& object) {
    return toQString(object.name.empty() ? object.type().label : std::string_view(object.name));
}

/// Gives every object the same value.
inline Command setOnAll(std::span<const Id> objects, const std::string& path, const Value& value) {
    Command command;
    for (const Id object : objects) {
        command.emplace_back(SetValue{object, path, value});
    }
    return command;
}

} // namespace diorama
