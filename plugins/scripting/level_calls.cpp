#include "level_calls.h"

#include <QFile>
#include <QFileInfo>
#include <QStringDecoder>

#include <stdexcept>

namespace scripting {

namespace {

using diorama::plugin::Level;
using diorama::plugin::Vector;

[[noreturn]] void refuse(const QString& path, const QString& cause) {
    throw std::runtime_error((path + ": " + cause).toStdString());
}

Vector vectorOf(const QVariant& list) {
    return {list.toList().value(0).toDouble(), list.toList().value(1).toDouble(), list.toList().value(2).toDouble()};
}
QVariant listOf(const Vector& v) {
    return QVariantList{v[0], v[1], v[2]};
}

QVariant triangles(const Level& level, const QString& id) {
    QVariantList all;
    for (const auto& corners : level.triangles(id)) {
        all << QVariant(QVariantList{listOf(corners[0]), listOf(corners[1]), listOf(corners[2])});
    }
    return all;
}

QVariant cast(const Level& level, const QVariantList& arguments) {
    const auto hit =
        level.cast(vectorOf(arguments.value(0)), vectorOf(arguments.value(1)), arguments.value(2).toStringList());
    return hit ? QVariantMap{{"object", hit->object},
                             {"position", listOf(hit->position)},
                             {"normal", listOf(hit->normal)}}
               : QVariant();
}

} // namespace

QString readText(const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        refuse(path, file.exists() ? "it cannot be read" : "no such file");
    }
    const QByteArray bytes = file.readAll();
    const auto unmarked = bytes.indexOf('\0') == 0
                              ? QStringConverter::Utf16BE
                              : (bytes.indexOf('\0') == 1 ? QStringConverter::Utf16LE : QStringConverter::Utf8);
    QStringDecoder decoder(QStringConverter::encodingForData(bytes).value_or(unmarked));
    const QString text = decoder(bytes);
    return decoder.hasError() ? QString::fromLatin1(bytes) : text;
}

QVariant callLevel(Level& level, const QString& name, const QVariantList& arguments) {
    // The empty id is the scene, which a forgotten variable should not pass for.
    const auto text = [&](int i) {
        return arguments.value(i).typeId() == QMetaType::QString
                   ? arguments[i].toString()
                   : (refuse(name, QString("argument %1 must be a string").arg(i + 1)), QString());
    };
    const auto optional = [&](int i) { return arguments.value(i).toString(); };
    QVariant result;
    const std::initializer_list<std::pair<const char*, std::function<void()>>> calls{
        {"get", [&] { result = level.get(text(0), text(1)); }},
        {"set", [&] { level.set(text(0), text(1), arguments.value(2)); }},
        {"add", [&] { result = level.add(text(0), arguments.value(1).toMap(), optional(2)); }},
        {"children", [&] { result = level.children(optional(0)); }},
        {"type", [&] { result = level.type(text(0)); }},
        {"parent", [&] { result = level.parent(text(0)); }},
        {"remove", [&] { level.remove(text(0)); }},
        {"reparent", [&] { level.reparent(text(0), optional(1)); }},
        {"types", [&] { result = level.types(); }},
        {"describe", [&] { result = level.describe(text(0)); }},
        {"resources", [&] { result = level.resources(); }},
        {"toWorld", [&] { result = listOf(level.toWorld(text(0), vectorOf(arguments.value(1)))); }},
        {"triangles", [&] { result = triangles(level, text(0)); }},
        {"cast", [&] { result = cast(level, arguments); }},
        {"selection", [&] { result = level.selection(); }},
        {"select", [&] { level.select(arguments.value(0).toStringList()); }},
        {"importFile", [&] { result = level.importFile(text(0)); }},
        {"exportFile", [&] { level.exportFile(text(0)); }},
        {"render", [&] { level.render(text(0), arguments.value(1).toStringList()); }},
        {"readText", [&] { result = readText(text(0)); }},
        {"writeText", [&] { level.writeFile(text(0), text(1).toUtf8()); }}};
    const auto* found =
        std::ranges::find_if(calls, [&](const auto& call) { return name == QLatin1String(call.first); });
    if (found == calls.end()) {
        refuse(name, "there is no such function");
    }
    found->second();
    return result;
}

} // namespace scripting
