#include "map_file.h"

#include <algorithm>
#include <cmath>

namespace quake {

namespace {

/// Puts text in quotes, and replaces what would end its line or its quotes early.
QString quoted(QString text) {
    text.replace('\n', "\\n").remove('\r');
    for (qsizetype i = 0; i < text.size(); ++i) {
        const bool isEscaped = i > 0 && text[i - 1] == '\\';
        if (text[i] == '"' && !isEscaped) {
            text[i] = '\'';
        }
    }
    return '"' + text + '"';
}

/// The value's quotes follow on the same line, so a last backslash would read as an escape. It becomes a slash.
QString quotedKey(const QString& key) {
    const QString text = quoted(key);
    return text.endsWith("\\\"") ? text.chopped(2) + "/\"" : text;
}

/// A name is quoted only if it would not read back as one word, since older tools know no quotes there.
QString textureText(const QString& name) {
    const auto breaksWord = [](QChar c) { return c <= ' ' || c == '"' || c == ';'; };
    const bool readsAsSyntax = name.startsWith("//") || name == "{" || name == "}";
    if (name.isEmpty() || readsAsSyntax || std::ranges::any_of(name, breaksWord)) {
        return quoted(name);
    }
    return name;
}

QString alignmentText(const Face& face) {
    if (!face.axes) {
        return numberText(face.offset.x) + ' ' + numberText(face.offset.y);
    }
    const auto& [u, v] = *face.axes;
    return QString("[ %1 %2 ] [ %3 %4 ]")
        .arg(vectorText(u), numberText(face.offset.x), vectorText(v), numberText(face.offset.y));
}

QString faceLine(const Face& face) {
    const QString rotationAndScale = vectorText({face.rotation, face.scale.x, face.scale.y});
    return QString("( %1 ) ( %2 ) ( %3 ) %4 %5 %6\n")
        .arg(vectorText(face.points[0]), vectorText(face.points[1]), vectorText(face.points[2]),
             textureText(face.texture), alignmentText(face), rotationAndScale);
}

void appendEntity(QString& text, const Entity& entity, QStringList& warnings) {
    text += "{\n";

    for (const auto& [key, value] : entity.properties) {
        const QString line = quotedKey(key) + ' ' + quoted(value);
        if (line != QString(R"("%1" "%2")").arg(key, value)) {
            warnings << QString("%1: a map cannot hold this property as it is, so it is written as %2")
                            .arg(entity.value("classname"), line);
        }
        text += line + '\n';
    }

    for (const Brush& brush : entity.brushes) {
        text += "{\n";
        for (const Face& face : brush.faces) {
            text += faceLine(face);
        }
        text += "}\n";
    }

    text += "}\n";
}

} // namespace

QString numberText(double number) {
    // Adding zero turns a negative zero into zero.
    const double rounded = std::round(number * 1e6) / 1e6 + 0.0;
    QString text = QString::number(rounded, 'f', 6);
    while (text.endsWith('0')) {
        text.chop(1);
    }
    return text.endsWith('.') ? text.chopped(1) : text;
}

QString vectorText(const Vec3& v) {
    return numberText(v.x) + ' ' + numberText(v.y) + ' ' + numberText(v.z);
}

QByteArray writeMap(const QList<Entity>& entities, QStringList& warnings) {
    // TrenchBroom reads the game and the format from these comments.
    const bool isValve = entities.value(0).value("mapversion") == "220";
    QString text = QString("// Game: Quake\n// Format: %1\n").arg(isValve ? "Valve" : "Standard");

    for (const Entity& entity : entities) {
        appendEntity(text, entity, warnings);
    }
    return text.toUtf8();
}

} // namespace quake
