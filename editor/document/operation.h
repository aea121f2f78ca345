#pragma once

#include "editor/document/element.h"
#include "engine/scene/command.h"

#include <QCoreApplication>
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
    /// The objects that are selected after the edit. If unset, they do not change.
    std::optional<std::vector<Id>> select;
    /// Something that the designer should know about the result.
    QString note;
    /// The faces, edges and vertices that are selected after the edit. If unset, those that still exist stay selected.
    std::optional<std::vector<Element>> selectElements;
};

/// Works out an operation for whatever is selected at the time, so that it can be repeated.
using RepeatableOperation = std::function<Result<Operation>(const Document&)>;

/// An operation that cannot be done, and why.
inline tl::unexpected<Error> refusal(const QString& reason) {
    return tl::unexpected(Error{reason.toStdString()});
}

inline QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

/// A label or tooltip from a type's description, in the designer's language. `./dev texts` lists them for translators.
inline QString translated(std::string_view described) {
    return QCoreApplication::translate("Descriptions", std::string(described).c_str());
}

/// An object's name, or the label of its type if it has none.
inline QString displayName(const Object& object) {
    return object.name.empty() ? translated(object.type().label) : toQString(object.name);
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
