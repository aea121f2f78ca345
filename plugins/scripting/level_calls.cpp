#include "level_calls.h"

#include <QFile>
#include <QFileInfo>
#include <QStringDecoder>

#include <stdexcept>

namespace scripting {

namespace {

using diorama::plugin::Level;
using diorama::plugin::Vector;

[[noreturn]] void refuse(const QString& place, const QString& cause) {
    throw std::runtime_error((place + ": " + cause).toStdString());
}

/// Numbers that are missing are zero.
Vector vectorOf(const QVariant& value) {
    const QVariantList numbers = value.toList();
    return {numbers.value(0).toDouble(), numbers.value(1).toDouble(), numbers.value(2).toDouble()};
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
    const Vector origin = vectorOf(arguments.value(0));
    const Vector direction = vectorOf(arguments.value(1));
    const QStringList ignored = arguments.value(2).toStringList();

    const std::optional<diorama::plugin::SurfacePoint> hit = level.cast(origin, direction, ignored);
    if (!hit) {
        return {};
    }
    return QVariantMap{{"object", hit->object}, {"position", listOf(hit->position)}, {"normal", listOf(hit->normal)}};
}

QStringConverter::Encoding encodingOf(const QByteArray& bytes) {
    if (const std::optional<QStringConverter::Encoding> marked = QStringConverter::encodingForData(bytes)) {
        return *marked;
    }

    // Without a byte order mark, UTF-16 shows by the zero byte of its first character.
    const qsizetype firstZero = bytes.indexOf('\0');
    if (firstZero == 0) {
        return QStringConverter::Utf16BE;
    }
    if (firstZero == 1) {
        return QStringConverter::Utf16LE;
    }
    return QStringConverter::Utf8;
}

} // namespace

QString readText(const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        refuse(path, file.exists() ? "it cannot be read" : "no such file");
    }

    const QByteArray bytes = file.readAll();
    QStringDecoder decoder(encodingOf(bytes));
    const QString text = decoder(bytes);
    return decoder.hasError() ? QString::fromLatin1(bytes) : text;
}

QVariant callLevel(Level& level, const QString& name, const QVariantList& arguments) {
    // The empty id names the root, so an undefined variable must not pass for an empty string.
    const auto text = [&](int i) {
        if (arguments.value(i).typeId() != QMetaType::QString) {
            refuse(name, QString("argument %1 must be a string").arg(i + 1));
        }
        return arguments[i].toString();
    };
    const auto optionalText = [&](int i) { return arguments.value(i).toString(); };

    struct Call {
        const char* name;
        std::function<void()> run;
    };
    QVariant result;
    const std::initializer_list<Call> calls{
        {"get", [&] { result = level.get(text(0), text(1)); }},
        {"set", [&] { level.set(text(0), text(1), arguments.value(2)); }},
        {"add", [&] { result = level.add(text(0), arguments.value(1).toMap(), optionalText(2)); }},
        {"children", [&] { result = level.children(optionalText(0)); }},
        {"type", [&] { result = level.type(text(0)); }},
        {"parent", [&] { result = level.parent(text(0)); }},
        {"remove", [&] { level.remove(text(0)); }},
        {"reparent", [&] { level.reparent(text(0), optionalText(1)); }},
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

    for (const Call& call : calls) {
        if (name == QLatin1String(call.name)) {
            call.run();
            return result;
        }
    }
    refuse(name, "there is no such function");
}

} // namespace scripting
